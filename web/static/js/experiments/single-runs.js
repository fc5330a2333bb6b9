/** @import { Run, Status, Summary } from "./types.js" */
import { el, fill } from "../ui/dom.js";
import { numberField, selectField } from "../ui/fields.js";
import { duration, number } from "../ui/format.js";
import { getJSON, isAbort, messageOf } from "../ui/http.js";
import { table } from "./tables.js";
import { api } from "./types.js";

/**
 * The runs on any one instance of a sweep, each with its link to the map.
 * @param {Status} status
 * @param {Summary} sweep
 */
export function singleRuns({ id, plan }, sweep) {
  const priced = sweep.metrics.some(({ name }) => name === "price");
  const figures = ["Users allocated", "Servers used", ...(priced ? ["Price"] : []), "Solve time"];
  const header = ["Algorithm", "Map", ...figures, "Finished", "Row in runs.csv"];
  const options = sweep.values.map((x) => /** @type {[string, string]} */ ([String(x), String(x)]));
  const value = selectField({ label: sweep.xLabel, options, onChange: load });
  const repeat = numberField({
    label: `Repeat (1 to ${plan.repeats})`,
    value: 1,
    min: 1,
    max: plan.repeats,
    integer: true,
    onCommit: () => void load(),
  });
  const place = el("div");
  /** The request under way. @type {AbortController | undefined} */
  let loading;
  let shown = "";
  let complete = false;

  async function load() {
    loading?.abort();
    const mine = new AbortController();
    loading = mine;
    const query = new URLSearchParams({ sweep: sweep.name, x: value.input.value, repeat: String(repeat.read() ?? 1) });
    try {
      /** @type {Run[]} */
      const runs = await getJSON(`${api}/${id}/runs?${query}`, { signal: mine.signal });
      complete = runs.length === plan.solvers.length;
      // Redrawing the same runs would take the focus from their links.
      if (shown !== `${query} ${runs.length}`) draw(runs);
      shown = `${query} ${runs.length}`;
    } catch (error) {
      if (isAbort(error)) return;
      [shown, complete] = ["", false];
      fill(place, el("p", { class: "notice error sentence" }, messageOf(error)));
    }
  }

  /** @param {Run[]} runs */
  function draw(runs) {
    const none = el("p", { class: "muted" }, "No run on this instance has finished.");
    fill(place, runs.length > 0 ? table("Single runs", header, runs.map(cellsOf)) : none);
  }

  /** @param {Run} run */
  function cellsOf({ solver, stats, proof, objective, error, row, map }) {
    const label = sweep.curves.find((curve) => curve.solver === solver)?.label;
    const link = el("a", { href: map, target: "_blank", "aria-label": `Open ${label}'s run on the map` }, "Open");
    const failed = el("span", { class: "badge error", title: error }, "failed");
    if (error) return [label, link, ...figures.map(() => ""), failed, row];
    const finished = proof?.optimal ?? objective?.finished;
    return [
      label,
      link,
      `${number(stats.allocated)} of ${number(stats.users)}`,
      `${number(stats.serversUsed)} of ${number(stats.servers)}`,
      ...(priced ? [number(stats.price ?? 0)] : []),
      duration(stats.solveMs),
      finished === undefined ? "" : finished ? "yes" : "no: time limit",
      row,
    ];
  }

  return {
    element: el(
      "div",
      { id: "single-runs", class: "stack" },
      el("h3", null, "Single runs"),
      el("div", { class: "fields" }, value.element, repeat.element),
      place,
    ),
    refresh: () => complete || load(),
  };
}
