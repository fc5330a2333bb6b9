/** @import { Outline } from "../../types/classroom.js" */
/** @import { FollowedClass } from "./follow.js" */
import { el } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { count } from "../../ui/format.js";
import { keyedButton, refill } from "../../ui/refill.js";
import { toastError } from "../../ui/toast.js";
import { classJSON, saveFrom, saveLab, teachersKeys } from "../api.js";
import { action, confirmFirst, formDialog, showNotes } from "../parts.js";
import { costsText, scheduleText, timeText } from "../wording.js";
import { openRewording } from "./rewording.js";
import { taskFields, termsFields } from "./terms.js";

/**
 * The course's labs, to choose from and add to.
 * @param {FollowedClass} followed
 */
export function labList(followed) {
  const list = el("div", { class: "choices lab-list" });
  followed.roster.watch(({ labs, lab }) => {
    const entries = labs.map((outline) =>
      keyedButton(
        String(outline.number),
        [el("strong", null, outline.title), el("span", { class: "small" }, scheduleText(outline) || "Open")],
        () => followed.turnTo(outline.number).catch(toastError),
        { "aria-pressed": outline.number === lab },
      ),
    );
    refill(list, entries);
  });

  async function add() {
    const { labs } = followed.roster.get();
    const { hintCost, wrongCost, lateCost } = labs[labs.length - 1];
    const titles = labs.map(({ title }) => title);
    const task = await taskFields({ variants: true, hintCost, wrongCost, lateCost }, titles);
    formDialog("Add a lab", task.element, "Add", async () => {
      const { lab } = await classJSON(followed.pass, "/lab", "POST", { ...task.read(), keys: teachersKeys() });
      await followed.turnTo(lab);
    });
  }

  return el("nav", { class: "stack", "aria-label": "The class's labs" }, list, action("Add a lab", add));
}

/** @param {Outline} lab */
function termsText({ opens, closes, variants, outOf }) {
  const parts = [
    opens && `Opens ${timeText(opens)}`,
    closes && `Closes ${timeText(closes)}`,
    variants && "Variants on",
  ];
  return [count(outOf, "point"), ...parts].filter(Boolean).join(" · ");
}

/**
 * The title, terms and controls of the lab that is shown.
 * @param {FollowedClass} followed
 */
export function labHeader(followed) {
  const [title, terms] = [el("h2"), el("p", { class: "muted" })];

  function setTerms() {
    const fields = termsFields(followed.outline());
    fields.describe(followed.outline().varies);
    formDialog("Times and marks", fields.element, "Save", () => followed.change("/terms", "PUT", fields.read()));
  }

  async function openNotes() {
    const { pass } = followed;
    const save = action("Save the lab as a file", async () => saveLab(await classJSON(pass, "/file")));
    showNotes(await classJSON(pass, "/notes"), save, (step) => `/teach/${pass.code}/map?lab=${pass.lab}&step=${step}`);
  }

  function exportResults() {
    const { pass, roster } = followed;
    const lab = roster.get().labs.length > 1 ? `-lab-${pass.lab}` : "";
    return saveFrom(pass, "/results.csv", `class-${pass.code}${lab}.csv`);
  }

  const remove = button(
    "Remove lab",
    () =>
      confirmFirst(`Remove ${title.textContent}?`, "All work on it is deleted for good.", "Remove for good", () =>
        followed.change("/lab", "DELETE"),
      ),
    "quiet",
  );
  followed.roster.watch(({ labs }) => {
    const lab = followed.outline();
    refill(title, lab.title);
    refill(terms, [termsText(lab), costsText(lab)].filter(Boolean).join(" · "));
    remove.hidden = labs.length < 2;
  });
  const controls = [
    button("Times and marks", setTerms),
    action("Edit the text", () => openRewording(followed), "quiet"),
    action("Teacher's notes", openNotes, "quiet"),
    action("Export CSV", exportResults, "quiet"),
    remove,
  ];
  return el(
    "header",
    { class: "lab-header" },
    el("div", { class: "row apart" }, title, el("div", { class: "row" }, controls)),
    terms,
  );
}
