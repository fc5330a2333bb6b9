/** @import { Entry, Pass, Standing } from "./types.js" */
import { el, fill } from "../ui/dom.js";
import { button } from "../ui/fields.js";
import { count, scoreText } from "../ui/format.js";
import { askClass } from "./api.js";
import { confirmFirst } from "./parts.js";

const columns = ["Student", "Step", "Best score", "Against Optimal", "Wrong answers"];

/**
 * Who is on which step. Rows are kept, so that a refresh takes nobody's focus.
 * @param {Pass} pass
 * @param {string[]} steps
 */
export function rosterTable(pass, steps) {
  const tallies = [...steps.map((title, i) => `${i + 1}. ${title}`), "Finished"].map((title) => {
    const tally = el("strong");
    return { tally, element: el("li", null, tally, el("span", { class: "small" }, title)) };
  });
  const heading = el("h2");
  const body = el("tbody");
  const head = el(
    "tr",
    null,
    columns.map((name) => el("th", { scope: "col" }, name)),
    el("td"),
  );
  const table = el("div", { class: "roster" }, el("table", { class: "table" }, el("thead", null, head), body));
  /** @type {Map<number, ReturnType<typeof studentRow>>} */
  const rows = new Map();
  const overview = tallies.map(({ element }) => element);
  return {
    element: [el("ol", { class: "tallies", "aria-label": "Students on each step" }, overview), heading, table],
    /** @param {Entry[]} students */
    show(students) {
      heading.textContent = students.length > 0 ? count(students.length, "student") : "Waiting for students…";
      table.hidden = students.length === 0;
      for (const [step, { tally, element }] of tallies.entries()) {
        tally.textContent = String(students.filter(({ done }) => done === step).length);
        element.classList.toggle("occupied", tally.textContent !== "0");
      }
      for (const [number, row] of rows) {
        if (students.some((student) => student.number === number)) continue;
        row.element.remove();
        rows.delete(number);
      }
      for (const student of students) {
        const row = rows.get(student.number) ?? studentRow(pass, steps, student);
        if (!rows.has(student.number)) body.append(row.element);
        rows.set(student.number, row);
        row.show(student);
      }
    },
  };
}

/**
 * @param {Pass} pass
 * @param {string[]} steps
 * @param {Entry} student
 */
function studentRow(pass, steps, { number, name }) {
  const map = el("a", { href: `/teach/${pass.code}/map?student=${number}`, target: "_blank", title: "Open their map" });
  const away = el("span", { class: "badge" }, "away");
  const cells = columns.slice(1).map(() => el("td"));
  const remove = button(
    "Remove",
    () =>
      confirmFirst(`Remove ${name}?`, "Their work is deleted for good.", "Remove for good", () =>
        askClass(pass, `/students/${number}`, "DELETE"),
      ),
    "quiet",
  );
  let shown = "";
  return {
    element: el("tr", null, el("th", { scope: "row" }, map, " ", away), cells, el("td", { class: "number" }, remove)),
    /** @param {Entry} student */
    show(student) {
      if (shown === JSON.stringify(student)) return;
      shown = JSON.stringify(student);
      const { done, best, wrong } = student;
      name = student.name;
      fill(map, el("bdi", null, name));
      remove.setAttribute("aria-label", `Remove ${name}`);
      away.hidden = student.online;
      const bar = el("progress", { max: steps.length, value: done, "aria-hidden": true });
      fill(cells[0], bar, done < steps.length ? `Step ${done + 1}` : "Finished");
      const score = best && scoreText({ allocated: best.served, serversUsed: best.servers });
      fill(cells[1], best ? [score, " ", el("span", { class: "muted" }, methodOf(best))] : "–");
      fill(cells[2], best ? gapToOptimal(best) : "–");
      fill(cells[3], wrong);
    },
  };
}

/** @param {Standing} standing */
function methodOf({ algorithm }) {
  return `(${{ hand: "by hand", optimal: "Optimal" }[algorithm] ?? algorithm.toUpperCase()})`;
}

/** @param {Standing} standing */
function gapToOptimal({ served, servers, optimal }) {
  const [short, over] = [optimal.served - served, servers - optimal.servers];
  const behind = short > 0 || (short === 0 && over > 0);
  const gap = short > 0 ? `${count(short, "user")} short` : `${count(over, "server")} over`;
  const level = optimal.proven ? "Optimal" : "As good as the best found";
  return [
    el("span", { class: behind ? "badge" : "badge good" }, behind ? gap : level),
    behind && el("span", { class: "muted" }, ` best: ${optimal.served} on ${optimal.servers}`),
    behind && !optimal.proven && el("span", { class: "muted" }, " (not proven)"),
  ];
}
