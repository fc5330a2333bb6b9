/** @import { Register, RegisterEntry, Total } from "../../types/classroom.js" */
/** @import { Pass } from "../types.js" */
/** @import { FollowedClass } from "./follow.js" */
import { el, fill } from "../../ui/dom.js";
import { button, selectField } from "../../ui/fields.js";
import { count, number } from "../../ui/format.js";
import { failureIn } from "../../ui/refill.js";
import { identityFields } from "../account.js";
import { askClass, classJSON, saveFrom } from "../api.js";
import { action, confirmFirst, fileButton, formDialog, problemLine, table } from "../parts.js";

/**
 * Every student's marks for every lab, and the gradebook. Only this view shows real names.
 * @param {FollowedClass} followed
 */
export function registerView({ pass }) {
  const place = el("div", { class: "stack register" });
  const load = () => classJSON(pass, "/marks").then(show, failureIn(place));

  /** @param {Register} register */
  function show(register) {
    const { labs, students, absent } = register;
    const columns = [
      "Name",
      "Student number",
      "Nickname",
      ...labs.map(({ title, outOf }) => `${title} (${number(outOf)})`),
      "",
    ];
    const joined = students.map((student) => studentRow(pass, register, student, load));
    const missing = absent.map(({ fullName, studentId }) =>
      el(
        "tr",
        { class: "muted" },
        el("th", { scope: "row" }, el("bdi", null, fullName)),
        el("td", null, studentId),
        el("td", { colspan: labs.length + 2 }, "Has not joined"),
      ),
    );
    fill(
      place,
      gradebookControls(pass, register, load),
      cautions(register).map((text) => el("p", { class: "notice warning" }, text)),
      students.length + absent.length > 0
        ? table(columns, [...joined, ...missing])
        : el("p", null, "Nobody has joined yet."),
    );
  }

  load();
  return place;
}

/**
 * What would make an export incomplete.
 * @param {Register} register
 */
export function cautions({ students, gradebook }) {
  const unmarked = students.flatMap(({ totals }) => totals).reduce((sum, total) => sum + total.unmarked, 0);
  const unlisted = gradebook ? students.filter(({ listed }) => !listed).length : 0;
  const contested = students.filter((student) => student.contested).length;
  return [
    unmarked > 0 && `Still to mark: ${count(unmarked, "written answer")}. The totals leave out what is not marked.`,
    unlisted > 0 &&
      `Not found in the gradebook, so missing from its export: ${count(unlisted, "student")}. Choose Edit to say who they are.`,
    contested > 0 &&
      `${contested} students claim the same rows of the gradebook, which get no marks until you edit or remove one.`,
  ].filter((text) => text !== false);
}

/**
 * @param {Pass} pass
 * @param {Register} register
 * @param {() => Promise<unknown>} reload
 */
function gradebookControls(pass, { gradebook, absent }, reload) {
  const problem = problemLine();
  const load = fileButton(
    gradebook ? "Replace the gradebook" : "Load a gradebook",
    ".csv,.txt,.tsv,text/csv",
    (file) => askClass(pass, "/gradebook", "PUT", file).then(reload),
    problem.show,
  );
  const invite = () =>
    confirmFirst(
      `Enrol ${count(absent.length, "student")}?`,
      "You get a file with a personal link for each, to send by mail merge. Keep it safe: the links cannot be shown again.",
      "Enrol and save the links",
      () => saveFrom(pass, "/invitations", `links-${pass.code}.csv`, "POST").then(reload),
    );
  const remove = () =>
    confirmFirst("Remove the gradebook?", "Its names are deleted here. Students and their marks stay.", "Remove", () =>
      askClass(pass, "/gradebook", "DELETE").then(reload),
    );
  const about = gradebook
    ? "Your file comes back as you loaded it, with a column for each lab. A lab that a student has not opened gets no mark."
    : "Load the CSV file of grades that Moodle or Canvas exports, and get it back with a column for each lab.";
  const back = gradebook === "CSV" ? "Export the gradebook" : `Export for ${gradebook}`;
  const buttons = [
    gradebook && action(back, () => saveFrom(pass, "/gradebook", `gradebook-${pass.code}.csv`), "primary"),
    load,
    absent.length > 0 && button("Make personal links", invite),
    action("Export all marks", () => saveFrom(pass, "/marks.csv", `marks-${pass.code}.csv`), "quiet"),
    gradebook && button("Remove the gradebook", remove, "quiet"),
  ];
  return [el("div", { class: "row" }, buttons), el("p", { class: "small muted" }, about), problem.element];
}

/**
 * @param {Pass} pass
 * @param {Register} register
 * @param {RegisterEntry} student
 * @param {() => Promise<unknown>} reload
 */
function studentRow(pass, { gradebook, absent }, student, reload) {
  const { nickname, listed, contested, totals } = student;
  const { fullName, studentId } = listed ?? student;

  function edit() {
    let fields = identityFields(student);
    const typed = el("div", { class: "stack" }, fields.element);
    /** @type {[string, string][]} */
    const options = absent.map((row, i) => [String(i), [row.fullName, row.studentId].filter(Boolean).join(", ")]);
    /** @param {string} index */
    function onChange(index) {
      fields = identityFields(absent[Number(index)] ?? student);
      fill(typed, fields.element);
    }
    const row =
      absent.length > 0 &&
      selectField({ label: "From the gradebook", options: [["-1", "Choose…"], ...options], onChange }).element;
    formDialog(`Who is ${nickname}?`, [row, typed], "Save", () =>
      askClass(pass, `/students/${student.number}/identity`, "PUT", fields.read()).then(reload),
    );
  }

  const doubt = contested ? "claimed twice" : gradebook && !listed && "not in the gradebook";
  const control = button("Edit", edit, "quiet");
  control.setAttribute("aria-label", `Edit ${nickname}`);
  return el(
    "tr",
    null,
    el(
      "th",
      { scope: "row" },
      el("bdi", null, fullName || "–"),
      doubt && [" ", el("span", { class: "badge warning" }, doubt)],
    ),
    el("td", null, studentId),
    el("td", null, el("bdi", null, nickname)),
    totals.map((total) => el("td", null, totalCell(total))),
    el("td", { class: "number" }, control),
  );
}

/** @param {Total} total */
function totalCell({ started, points, late, unmarked }) {
  if (!started) return "–";
  return [
    number(points),
    late && [" ", el("span", { class: "badge warning" }, "late")],
    unmarked > 0 && [" ", el("span", { class: "badge" }, "to mark")],
  ];
}
