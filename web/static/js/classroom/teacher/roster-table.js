/** @import { Entry, Roster } from "../../types/classroom.js" */
/** @import { Standing } from "../../types/lab.js" */
/** @import { Addresses } from "../../ui/reach.js" */
/** @import { FollowedClass } from "./follow.js" */
import { el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { count, scoreText } from "../../ui/format.js";
import { refill } from "../../ui/refill.js";
import { leaderboard } from "../leaderboard.js";
import { table } from "../parts.js";
import { tallies } from "../tallies.js";
import { gapOf } from "../wording.js";
import { manageStudent } from "./student.js";

const columns = ["Student", "Step", "Best score", "Against Optimal", "Wrong answers", ""];

/**
 * Who is on which step. Rows are kept, so that a refresh takes nobody's focus.
 * @param {FollowedClass} followed
 * @param {AbortSignal} until
 * @param {Addresses} addresses
 */
export function rosterTable(followed, until, addresses) {
  const [overview, heading, board] = [el("div"), el("h3"), el("div")];
  const list = table(columns, []);
  /** @type {Map<number, ReturnType<typeof studentRow>>} */
  const rows = new Map();
  followed.roster.watch((roster) => {
    const { students, leaders } = roster;
    refill(overview, tallies(roster));
    refill(heading, students.length > 0 ? count(students.length, "student") : "Waiting for students…");
    refill(board, leaders && leaderboard(leaders));
    list.hidden = students.length === 0;
    const present = new Set(students.map(({ number }) => number));
    for (const [number, row] of rows) {
      if (present.has(number)) continue;
      row.element.remove();
      rows.delete(number);
    }
    for (const student of students) {
      const row = rows.get(student.number) ?? studentRow(followed, student, addresses);
      if (!rows.has(student.number)) list.querySelector("tbody")?.append(row.element);
      rows.set(student.number, row);
      row.show(student, roster);
    }
  }, until);
  return [overview, heading, list, board];
}

/**
 * @param {FollowedClass} followed
 * @param {Entry} student
 * @param {Addresses} addresses
 */
function studentRow(followed, student, addresses) {
  const href = `/teach/${followed.pass.code}/map?lab=${followed.pass.lab}&student=${student.number}`;
  const map = el("a", { href, target: "_blank", title: "Open their work" });
  const away = el("span", { class: "badge" }, "away");
  const cells = columns.slice(1, -1).map(() => el("td"));
  const manage = button("Manage", () => manageStudent(followed, student, addresses), "quiet");
  const code = followed.roster.get().leaders && el("a", { href, target: "_blank" }, "Read code");
  let shown = "";
  return {
    element: el(
      "tr",
      null,
      el("th", { scope: "row" }, map, " ", away),
      cells,
      el("td", { class: "number" }, code, " ", manage),
    ),
    /**
     * @param {Entry} now
     * @param {Roster} roster
     */
    show(now, { steps }) {
      student = now;
      const { name, done, best, wrong, online, started, late, extension } = now;
      const seen = JSON.stringify({ ...now, active: "" });
      if (shown === seen) return;
      shown = seen;
      fill(map, el("bdi", null, name));
      manage.setAttribute("aria-label", `Manage ${name}`);
      away.hidden = online;
      const place = done < steps.length ? `Step ${done + 1}` : "Finished";
      fill(
        cells[0],
        el("progress", { max: steps.length, value: started ? done : 0, "aria-hidden": true }),
        started ? place : "Not begun",
        late && [" ", el("span", { class: "badge warning" }, "late")],
        extension && [" ", el("span", { class: "badge" }, "extension")],
      );
      const score = best && scoreText({ allocated: best.served, serversUsed: best.servers });
      fill(cells[1], best ? [score, " ", el("span", { class: "muted" }, methodOf(best))] : "–");
      fill(cells[2], best ? gapToOptimal(best) : "–");
      fill(cells[3], wrong);
    },
  };
}

/** @param {Standing} standing */
function methodOf({ algorithm }) {
  const known = { hand: "by hand", optimal: "Optimal", "My algorithm": "own code" }[algorithm];
  return `(${known ?? algorithm.toUpperCase()})`;
}

/** @param {Standing} standing */
function gapToOptimal(standing) {
  const [{ level, text }, { served, servers, proven }] = [gapOf(standing), standing.optimal];
  return [
    el("span", { class: level ? "badge good" : "badge" }, text),
    !level && el("span", { class: "muted" }, ` best: ${served} on ${servers}${proven ? "" : " (not proven)"}`),
  ];
}
