/** @import { Roster } from "../types/classroom.js" */
import { el } from "../ui/dom.js";

/**
 * The students who are on each step, and last those who have finished. Whoever has not opened the lab is on none.
 * @param {Roster} roster
 */
export function byStep({ steps, students }) {
  return [...steps.map((title, i) => `${i + 1}. ${title}`), "Finished"].map((title, step) => ({
    title,
    students: students.filter(({ done, started }) => started && done === step),
  }));
}

/** @param {Roster} roster */
export function tallies(roster) {
  const items = byStep(roster).map(({ title, students }) =>
    el(
      "li",
      { class: students.length > 0 ? "occupied" : undefined },
      el("strong", null, students.length),
      el("span", { class: "small" }, title),
    ),
  );
  return el("ol", { class: "tallies", "aria-label": "Students on each step" }, items);
}
