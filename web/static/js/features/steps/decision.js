/** @import { ScenarioDocument } from "../../core/document.js" */
import { el } from "../../ui/dom.js";
import { number, resourceLabel, scoreText } from "../../ui/format.js";

/**
 * In step i+1, users[i] went to servers[i], where empty is the cloud.
 * @typedef {{lines: {text: string, depth: number, paper: string}[], users: string[], servers: string[]}} Trace
 * @typedef {{id: string, inUse: boolean, room: number, short?: string}} Candidate
 * @typedef {object} Step
 * @property {number} step
 * @property {number} line
 * @property {string} reason
 * @property {string} [user]
 * @property {string} [server]
 * @property {Candidate[]} candidates
 * @property {number} more
 * @property {number} allocated
 * @property {number} serversUsed
 */

/**
 * @param {ScenarioDocument} doc
 * @param {Trace} trace
 * @param {Step} step
 */
export function describeStep(doc, { lines }, step) {
  const { user, server, reason, candidates } = step;
  const demand = user ? (doc.users.get(user)?.properties.demand ?? []) : [];
  const needs = demand.map((amount, k) => `${number(amount)} ${resourceLabel(doc.resources[k])}`).join(", ");
  const listing = lines.map(({ text, depth, paper }, i) =>
    el(
      "li",
      { "aria-current": i === step.line ? "step" : undefined, "data-depth": depth },
      el("span", { class: "steps-paper", title: "Lines of Heuristic 1 in the paper" }, paper),
      el("span", null, text),
    ),
  );
  return [
    el(
      "div",
      { class: "steps-decision" },
      el("strong", null, user ? `${user} goes to ${server ?? "the cloud"}` : "Sorting"),
      user && el("p", { class: "muted small" }, `It needs ${needs}.`),
      el("p", null, reason),
    ),
    el("ol", { class: "steps-lines small", "aria-label": "The algorithm, by the paper's line numbers" }, listing),
    el("p", { class: "steps-score small" }, `So far ${scoreText(step)}. Hollow users are still to come.`),
    candidates.length > 0 && candidateTable(step),
  ];
}

/** @param {Step} step */
function candidateTable({ candidates, more, server }) {
  const rows = candidates.map(({ id, inUse, room, short }) =>
    el(
      "tr",
      { class: id === server ? "steps-chosen" : undefined },
      el("th", { scope: "row" }, id),
      el("td", null, inUse ? "in use" : "unused"),
      el("td", { class: "number" }, room.toFixed(2)),
      el("td", null, id === server ? "chosen" : short ? `short of ${short}` : "fits"),
    ),
  );
  const heads = ["Server", "Was", "Room", "Verdict"].map((text) =>
    el("th", { scope: "col", class: text === "Room" ? "number" : undefined }, text),
  );
  const note =
    "Room is the length of the capacity left, each resource as a share of its largest capacity on any server.";
  return [
    el(
      "table",
      { class: "table steps-candidates", "aria-label": "Candidates" },
      el("thead", null, el("tr", null, heads)),
      el("tbody", null, rows),
    ),
    el("p", { class: "muted small" }, more > 0 && `And ${number(more)} more. `, note),
  ];
}
