/** @import { Child } from "../ui/dom.js" */
import { el } from "../ui/dom.js";
import { duration } from "../ui/format.js";

/** @typedef {import("../types/benchmark.js").Summary} Summary */

const headings = ["Users gap", "Servers gap", "Optimal", "Time"];

/**
 * Users first, then servers, as for one allocation.
 * @param {Summary} a
 * @param {Summary} b
 */
export function byGaps(a, b) {
  return a.usersGap - b.usersGap || (a.serversGap ?? 0) - (b.serversGap ?? 0);
}

/**
 * @param {string} first the heading of the rows' names
 * @param {{name: Child, summary: Summary, marks?: string}[]} rows
 */
export function summaryTable(first, rows) {
  const widest = Math.max(1, ...rows.map(({ summary }) => summary.usersGap));
  /** @type {(value: number | null, decimals: number) => string} */
  const percent = (value, decimals) => (value === null ? "–" : `${value.toFixed(decimals).replace("-", "−")}%`);
  const head = [
    el("th", { scope: "col" }, first),
    headings.map((text) => el("th", { scope: "col", class: "number" }, text)),
  ];
  const body = rows.map(({ name, summary: { usersGap, serversGap, optimalShare, solveMs }, marks }) => {
    const bar = el("progress", { class: "gap-bar", max: widest, value: Math.max(0, usersGap), "aria-hidden": true });
    const cells = [
      [bar, el("span", { class: "gap" }, percent(usersGap, 2))],
      percent(serversGap, 2),
      percent(optimalShare, 0),
      solveMs === null ? "–" : duration(solveMs),
    ];
    return el(
      "tr",
      { class: marks },
      el("th", { scope: "row" }, name),
      cells.map((cell) => el("td", { class: "number" }, cell)),
    );
  });
  const table = el("table", { class: "table" }, el("thead", null, el("tr", null, head)), el("tbody", null, body));
  return el("div", { class: "scrolls", tabindex: 0, role: "group", "aria-label": `By ${first.toLowerCase()}` }, table);
}
