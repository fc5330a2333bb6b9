/** @import { Step } from "../../../types/lab.js" */
/** @import { Context } from "./goal.js" */
import { el } from "../../../ui/dom.js";
import { button } from "../../../ui/fields.js";
import { group, linesField, pointsField, textField } from "./bound.js";
import { goalForm } from "./goal.js";
import { listEditor } from "./list.js";

const newGoal = () => ({ kind: "all-served" });

/** @returns {Step} */
export function newStep() {
  return { title: "", goals: [newGoal()] };
}

/**
 * @param {Context} context
 * @param {Step[]} steps
 */
export function stepsForm(context, steps) {
  return listEditor(steps, "step", newStep, (step, i, controls) => {
    step.worked ??= {};
    const after = [
      linesField(step, "hints", "Hints (one a line)"),
      textField(step, "lesson", "Shown once it is passed", 2),
      textField(step.worked, "text", "Worked answer (teacher only)", 2),
    ];
    const content = [
      el("div", { class: "step-title" }, textField(step, "title", "Step title"), pointsField(step)),
      textField(step, "text", "Task (Markdown, with formulas between $ signs)", 2),
      listEditor(step.goals, "goal", newGoal, (goal, _, remove) => goalForm(context, goal, remove)),
      el("div", { class: "lab-after" }, after),
      el("div", { class: "row" }, controls, forgetMoves(step.worked)),
    ];
    return group(`Step ${i + 1}`, content, "card stack");
  });
}

/**
 * A loaded file's worked answer may name users and servers that the teacher has since removed.
 * @param {Record<string, unknown>} worked
 */
function forgetMoves(worked) {
  const moves = Object.keys(worked).filter((key) => key !== "text" && key !== "answer");
  function forget() {
    for (const key of moves) delete worked[key];
    control.remove();
  }
  const control = button("Forget the worked answer's map", forget, "quiet");
  return moves.length > 0 && control;
}
