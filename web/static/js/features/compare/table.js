/** @import { App } from "../../core/app.js" */
/** @import { Algorithm, Stats } from "../../core/types.js" */
/** @import { Score, Standings } from "./standings.js" */
import { el } from "../../ui/dom.js";
import { count, duration, number, signed } from "../../ui/format.js";
import { keyedButton, refill } from "../../ui/refill.js";
import { unproven } from "./scores.js";

/**
 * All algorithms with their distance from Optimal. A name puts that algorithm on the second map.
 * @param {App} app
 * @param {Standings} standings
 * @param {(name: string) => void} showBeside
 * @param {AbortSignal} until
 */
export function algorithmTable({ boot }, standings, showBeside, until) {
  const heads = ["Algorithm", "Users", "Servers", "Time"].map((text, i) =>
    el("th", { scope: "col", class: i > 0 ? "number" : undefined, colspan: i % 3 ? 2 : undefined }, text),
  );
  const body = el("tbody");
  const table = el(
    "table",
    { class: "table compare-table" },
    el("caption", null, "Distance from Optimal"),
    el("thead", null, el("tr", null, heads)),
    body,
  );
  const note = el("p", { class: "muted small compare-note" });

  function show() {
    const { results, fresh } = standings;
    const optimal = results.get("optimal");
    const rows = boot.algorithms.map((algorithm) => {
      // A distance between results for two different scenarios would mean nothing.
      const comparable = fresh.has(algorithm.name) === fresh.has("optimal");
      const cells = figures(results.get(algorithm.name), comparable ? optimal?.stats : undefined);
      const heading = nameCell(algorithm, results.get(algorithm.name), showBeside);
      return el(
        "tr",
        { "data-solver": algorithm.name, class: fresh.has(algorithm.name) ? undefined : "old" },
        heading,
        cells,
      );
    });
    const busy = boot.algorithms.some(({ name }) => !fresh.has(name));
    const longer = keyedButton("longer", "Search longer", () => standings.searchLonger(), { class: "link" });
    table.setAttribute("aria-busy", String(busy));
    refill(body, rows);
    refill(
      note,
      busy
        ? "Solving…"
        : [
            yardstick(optimal),
            [...results.values()].some(unproven) && " * Best so far.",
            " ",
            standings.unfinished.length > 0 && longer,
          ],
    );
  }
  standings.changed.on(show, until);
  show();
  return [table, note];
}

/**
 * @param {Algorithm} algorithm
 * @param {Score | undefined} result
 * @param {(name: string) => void} showBeside
 */
function nameCell({ name, label, about }, result, showBeside) {
  const link = keyedButton(name, label, () => showBeside(name), { class: "link", title: about });
  return el("th", { scope: "row" }, link, result && unproven(result) && el("abbr", { title: "Best so far" }, "*"));
}

/**
 * @param {Score | undefined} result
 * @param {Stats | undefined} optimal
 */
function figures(result, optimal) {
  const stats = result?.stats;
  if (!stats) return el("td", { colspan: 5, class: "muted small" }, result?.error ?? "…");
  const pairs = /** @type {const} */ (["allocated", "serversUsed"]).map((key) => [
    el("td", { class: "number" }, number(stats[key])),
    el("td", { class: "compare-gap" }, optimal && stats !== optimal && `(${signed(stats[key] - optimal[key])})`),
  ]);
  return [pairs, el("td", { class: "number muted" }, duration(stats.solveMs))];
}

/** @param {Score | undefined} optimal */
function yardstick(optimal) {
  const proof = optimal?.proof;
  if (!proof) return "Optimal gave no answer to measure from.";
  if (proof.optimal) return "Optimal's result is proven. Users count first, then fewer servers.";
  const [users, servers] = [count(proof.maxAllocated, "user"), count(proof.minServers, "server")];
  return `Optimal is not proven, so the true distance may be larger. No allocation has more than ${users}, or as many as Optimal's on fewer than ${servers}.`;
}
