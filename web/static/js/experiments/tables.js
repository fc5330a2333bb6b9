/** @import { Child } from "../ui/dom.js" */
/** @import { Grid } from "./types.js" */
import { el } from "../ui/dom.js";

/**
 * A table that scrolls sideways on a phone. Its first column names the rows.
 * @param {string} name
 * @param {string[]} header
 * @param {Child[][]} rows
 */
export function table(name, header, rows) {
  /** @type {(tag: "th" | "td", cells: Child[]) => HTMLElement} */
  const row = (tag, cells) =>
    el(
      "tr",
      null,
      cells.map((cell, i) => el(tag, { class: i > 0 && "number" }, cell)),
    );
  return el(
    "div",
    { class: "scroll", role: "group", "aria-label": name, tabindex: 0 },
    el(
      "table",
      { class: "table" },
      el("thead", null, row("th", header)),
      el(
        "tbody",
        null,
        rows.map((cells) => row("td", cells)),
      ),
    ),
  );
}

/**
 * One of the report's tables, folded.
 * @param {Grid} grid
 */
export function foldedGrid({ title, note, header, rows }) {
  const cells = rows.map((entries) =>
    entries.map(({ text, aside, strong }) => [
      strong ? el("strong", null, text) : text,
      aside && el("span", { class: "muted small" }, ` ${aside}`),
    ]),
  );
  return el(
    "details",
    null,
    el("summary", null, title),
    el("p", { class: "muted small" }, note),
    table(title, header, cells),
  );
}
