/** @import { App } from "../../core/app.js" */
/** @import { Algorithm, Choice, Stats } from "../../core/types.js" */
/** @import { Score, Standings } from "./standings.js" */
import { isCapped } from "../../core/choice.js";
import { boundsText, questionText } from "../../panel/verdict.js";
import { el } from "../../ui/dom.js";
import { count, duration, number, signed } from "../../ui/format.js";
import { keyedButton, refill } from "../../ui/refill.js";
import { unproven } from "./scores.js";

const headings = { allocated: "Users", serversUsed: "Servers", price: "Bill", moves: "Moves" };

/**
 * @param {Choice} choice
 * @returns {(keyof typeof headings)[]}
 */
function columnsFor({ minimise = [], maxPrice }) {
  const priced = minimise.includes("price") || maxPrice !== undefined;
  const costs = /** @type {const} */ (["price", "moves"]).filter((cost) =>
    cost === "price" ? priced : minimise.includes(cost),
  );
  return ["allocated", "serversUsed", ...costs];
}

/**
 * All algorithms with their distance from Optimal. A name puts that algorithm on the second map.
 * @param {App} app
 * @param {Standings} standings
 * @param {(name: string) => void} showBeside
 * @param {AbortSignal} until
 */
export function algorithmTable({ choice }, standings, showBeside, until) {
  const [head, body] = [el("tr"), el("tbody")];
  const table = el(
    "table",
    { class: "table compare-table" },
    el("caption", null, "Distance from Optimal"),
    el("thead", null, head),
    body,
  );
  const note = el("p", { class: "muted small compare-note" });

  function show() {
    const { results, fresh, entrants } = standings;
    const columns = columnsFor(choice.get());
    const heads = columns.map((key) => el("th", { scope: "col", class: "number", colspan: 2 }, headings[key]));
    refill(head, el("th", { scope: "col" }, "Algorithm"), heads, el("th", { scope: "col", class: "number" }, "Time"));
    const optimal = results.get("optimal");
    const rows = entrants.map((algorithm) => {
      // A distance between results for two different scenarios would mean nothing.
      const comparable = fresh.has(algorithm.name) === fresh.has("optimal");
      const cells = figures(results.get(algorithm.name), comparable ? optimal?.stats : undefined, columns);
      const heading = nameCell(algorithm, results.get(algorithm.name), showBeside);
      return el(
        "tr",
        { "data-solver": algorithm.name, class: fresh.has(algorithm.name) ? undefined : "old" },
        heading,
        cells,
      );
    });
    const busy = entrants.some(({ name }) => !fresh.has(name));
    const longer = keyedButton("longer", "Search longer", () => standings.searchLonger(), { class: "link" });
    table.setAttribute("aria-busy", String(busy));
    refill(body, rows);
    refill(
      note,
      busy
        ? "Solving…"
        : [
            yardstick(optimal, choice.get()),
            isCapped(choice.get()) && " The other algorithms cannot honour caps.",
            entrants.some(({ name }) => unproven(results.get(name) ?? {})) && " * Best so far.",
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
 * @param {(keyof typeof headings)[]} columns
 */
function figures(result, optimal, columns) {
  const stats = result?.stats;
  if (!stats) return el("td", { colspan: 2 * columns.length + 1, class: "muted small" }, result?.error ?? "…");
  const pairs = columns.map((key) => [
    el("td", { class: "number" }, number(stats[key] ?? 0)),
    el(
      "td",
      { class: "compare-gap" },
      optimal && stats !== optimal && `(${signed((stats[key] ?? 0) - (optimal[key] ?? 0))})`,
    ),
  ]);
  return [pairs, el("td", { class: "number muted" }, duration(stats.solveMs))];
}

/**
 * @param {Score | undefined} optimal
 * @param {Choice} choice
 */
function yardstick(optimal, choice) {
  const proof = optimal?.proof;
  if (!proof) return "Optimal gave no answer to measure from.";
  const asked = questionText(choice);
  if (asked && proof.optimal) return `Optimal's result is proven for ${asked}.`;
  if (asked) return `Optimal is not proven, so the true distance may be larger. ${boundsText(proof, choice)}`;
  if (proof.optimal) return "Optimal's result is proven. Users count first, then fewer servers.";
  const [users, servers] = [count(proof.maxAllocated, "user"), count(proof.minServers, "server")];
  return `Optimal is not proven, so the true distance may be larger. No allocation has more than ${users}, or as many as Optimal's on fewer than ${servers}.`;
}
