/** @import { StepView } from "../../types/lab.js" */
/** @import { Notebook } from "./notebook.js" */
import { prose } from "../../classroom/parts.js";
import { earnedText } from "../../classroom/wording.js";
import { el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { refill } from "../../ui/refill.js";
import { questionForm } from "./step.js";

/**
 * A step that is behind the student, with what it earned. A written answer can be revised until the lab closes.
 * @param {StepView} view
 * @param {number} index
 * @param {Notebook} notebook
 */
export function passedStep(view, index, notebook) {
  const { title, text, input, options, lesson = "" } = view;
  const [given, earned, revision] = [el("blockquote"), el("div", { class: "stack" }), el("div")];
  const news = el("span", { class: "badge good" }, "comment");
  let tooLate = false;

  function revise() {
    const form = questionForm(view, index, notebook, () => {
      fill(revision, offer);
      offer.focus();
    });
    fill(revision, form.element);
    revision.querySelector("textarea")?.focus();
  }
  const offer = button("Revise your answer", revise, "link");
  fill(revision, offer);

  const final = el("p", { class: "small muted" });
  const body = el("div", { class: "stack" }, prose(text), given, earned, revision, final, prose(lesson, "muted"));
  return {
    element: el("details", { class: "lab-passed" }, el("summary", null, `${index + 1}. ${title} `, news), body),
    show() {
      const [marks, own] = [notebook.marks?.byStep[index], notebook.answers[index] ?? ""];
      const answer = options ? options[Number(own) - 1] : (marks?.answer ?? own);
      refill(given, answer);
      given.hidden = !answer;
      const comment =
        marks?.comment && el("p", { class: "notice comment" }, el("strong", null, "Your teacher: "), marks.comment);
      refill(earned, marks && el("p", { class: "small muted" }, earnedText(marks)), comment);
      news.hidden = !comment;
      const [written, closed] = [input === "text" && !notebook.readOnly, notebook.marks?.state === "closed"];
      [revision.hidden, final.hidden] = [!written || closed, !written || !closed];
      tooLate ||= closed && own.trim() !== "" && own.trim() !== answer;
      final.className = tooLate ? "notice warning" : "small muted";
      refill(final, `${tooLate ? "Your revision came too late. " : ""}The lab has closed, so this answer stands.`);
    },
  };
}
