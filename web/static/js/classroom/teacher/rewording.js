/** @import { Lab, Step } from "../../types/lab.js" */
/** @import { FollowedClass } from "./follow.js" */
import { group, linesField, pointsField, textField } from "../../features/lab/maker/bound.js";
import { el } from "../../ui/dom.js";
import { classJSON } from "../api.js";
import { formDialog } from "../parts.js";

/**
 * Lets the teacher mend a running lab's wording, hints and points.
 * @param {FollowedClass} followed
 */
export async function openRewording(followed) {
  /** @type {Lab} */
  const lab = await classJSON(followed.pass, "/file");
  const about =
    "Students see changes within seconds, and keep their work. Goals cannot change: if one is faulty, pass its step for everyone under Steps.";
  const fields = [
    el("p", { class: "muted" }, about, lab.variants && " Each {{= …}} is worked out for the student's own variant."),
    textField(lab, "title", "Title"),
    textField(lab, "intro", "Introduction (Markdown)", 3),
    lab.steps.map((step, i) => group(`Step ${i + 1}`, stepFields(step), "card stack")),
  ];
  formDialog("Edit the text", fields, "Save", () => followed.change("/file", "PUT", lab), { wide: true });
}

/** @param {Step} step */
function stepFields(step) {
  const options = step.goals.flatMap((goal) => goal.options ?? []);
  return [
    el("div", { class: "step-title" }, textField(step, "title", "Step title"), pointsField(step)),
    textField(step, "text", "Task (Markdown)", 3),
    options.map((option, i) =>
      el(
        "div",
        { class: "columns" },
        textField(option, "text", `Option ${i + 1}${option.right ? " (right)" : ""}`, 2),
        !option.right && textField(option, "reply", `Reply to option ${i + 1}`, 2),
      ),
    ),
    el(
      "div",
      { class: "columns" },
      linesField(step, "hints", "Hints (one a line)"),
      textField(step, "lesson", "Shown once it is passed", 2),
    ),
  ];
}
