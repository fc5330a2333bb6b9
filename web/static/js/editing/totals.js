/** @import { App } from "../core/app.js" */
/** @import { Selection } from "../core/types.js" */
import { hasPrice, priceOf } from "../core/price.js";
import { oneAtATime } from "../core/repeat.js";
import { el } from "../ui/dom.js";
import { count, list, number, resourceLabel } from "../ui/format.js";
import { failureIn, refill } from "../ui/refill.js";

/**
 * How a selected group fares, and what it adds up to.
 * @param {App} app
 * @param {Selection} selection
 * @param {AbortSignal} until
 */
export function totalsOf(app, selection, until) {
  const section = el("section", { class: "stack totals", "aria-label": "Totals" });
  const show = oneAtATime(async () => refill(section, content(app, selection)), { until, failed: failureIn(section) });
  app.live.updated.on(show, until);
  show();
  return section;
}

/**
 * @param {App} app
 * @param {Selection} selection
 */
function content({ doc, live: { layers } }, selection) {
  const users = selection.users.flatMap((id) => doc.users.get(id) ?? []);
  const servers = selection.servers.flatMap((id) => doc.servers.get(id) ?? []);
  const [edge, cloud, uncovered] = ["edge", "cloud", "uncovered"].map((status) =>
    users.filter(({ id }) => layers.users.get(id)?.properties.status === status),
  );
  const states = servers.flatMap(({ id }) => layers.servers.get(id)?.properties ?? []);
  const on = servers.filter(({ properties }) => properties.enabled !== false);
  const price = servers.some(hasPrice) ? sum(servers.map(priceOf)) : Number.NaN;

  /** @type {(label: string, vectors: number[][]) => HTMLElement} */
  const row = (label, vectors) => {
    const cells = doc.resources.map((_, k) => el("td", { class: "number" }, number(sum(vectors.map((v) => v[k])))));
    return el("tr", null, el("th", { scope: "row" }, label), cells);
  };
  /** @param {typeof users} some */
  const demands = (some) => some.map(({ properties }) => properties.demand);
  const heads = doc.resources.map((name) => el("th", { scope: "col", class: "number sentence" }, resourceLabel(name)));
  const usersFare = list([
    `${number(edge.length)} on the edge`,
    cloud.length && `${number(cloud.length)} covered but not served`,
    uncovered.length && `${number(uncovered.length)} out of coverage`,
  ]);
  const serversFare = [
    `${count(states.filter((state) => state.users > 0).length, "server")} in use, for ${count(sum(states.map((state) => state.users)), "user")}.`,
    on.length < servers.length && ` ${number(servers.length - on.length)} switched off.`,
    Number.isFinite(price) && ` All together cost ${number(price)}.`,
  ];
  const rows = [
    users.length > 0 && [row("Demand", demands(users)), row("Served", demands(edge))],
    servers.length > 0 && [
      row(
        "Capacity",
        on.map(({ properties }) => properties.capacity),
      ),
      row(
        "Load",
        states.map(({ load }) => load),
      ),
    ],
  ];
  const table = el(
    "table",
    { class: "table small" },
    el("thead", null, el("tr", null, el("td"), heads)),
    el("tbody", null, rows),
  );
  return [
    users.length > 0 && el("p", null, `${usersFare}.`),
    servers.length > 0 && el("p", null, serversFare),
    el("div", { tabindex: 0, role: "group", "aria-label": "Sums of each resource" }, table),
  ];
}

/** @param {number[]} values */
const sum = (values) => values.reduce((total, value) => total + value, 0);
