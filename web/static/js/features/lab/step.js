/** @import { Report, StepView } from "../../classroom/types.js" */
/** @import { Notebook } from "./notebook.js" */
import { prose } from "../../classroom/parts.js";
import { el, fill } from "../../ui/dom.js";
import { button, field } from "../../ui/fields.js";

const longestAnswer = 2000;

/**
 * The step that the student is on. `show` follows each check without touching what is being typed.
 * @param {StepView} view
 * @param {number} index
 * @param {Notebook} notebook
 */
export function presentStep(view, index, notebook) {
  const goals = el("ul", { class: "lab-goals", "aria-label": "Goals" });
  const reply = el("div", { role: "status" });
  const question = view.input && questionForm(view, index, notebook, () => fill(reply));
  return {
    element: [
      el("h3", null, `${index + 1}. ${view.title}`),
      prose(view.text),
      goals,
      question?.element,
      reply,
      hints(view),
    ],
    /** @param {Report} report */
    show(report) {
      const verdicts = report.goals ?? [];
      fill(goals, verdicts.filter(({ goal }) => goal).map(goalLine));
      const asked = verdicts.find(({ goal }) => !goal);
      const text = asked?.met ? "That is right. Now meet the goals." : (asked?.now ?? "");
      if (reply.textContent !== text)
        fill(reply, text && el("p", { class: `notice ${asked?.met ? "good" : "error"}` }, text));
      if (notebook.readOnly) question?.set(notebook.answers[index] ?? "");
    },
  };
}

/** @param {{goal: string, met: boolean, now: string}} verdict */
function goalLine({ goal, met, now }) {
  return el(
    "li",
    { class: met ? "met" : undefined },
    el("span", { class: "visually-hidden" }, met ? "Met: " : "Not met: "),
    goal,
    now && el("span", { class: "small muted" }, now),
  );
}

/**
 * @param {StepView} view
 * @param {number} index
 * @param {Notebook} notebook
 * @param {() => void} onSubmit
 */
function questionForm({ input, options = [] }, index, notebook, onSubmit) {
  const typed = { name: "answer", required: true, maxlength: longestAnswer, autocomplete: "off" };
  const radios = options.map((text, i) =>
    el(
      "label",
      { class: "lab-option" },
      el("input", { type: "radio", name: "answer", required: true, value: i + 1 }),
      text,
    ),
  );
  const box =
    input === "text" ? el("textarea", { ...typed, rows: 4 }) : el("input", { ...typed, inputmode: "decimal" });
  const form = el(
    "form",
    { class: `stack lab-${input}` },
    input === "choice"
      ? el("div", { role: "radiogroup", "aria-label": "Your answer" }, radios)
      : field("Your answer", box).element,
    el("div", null, el("button", { class: "primary" }, input === "text" ? "Hand in" : "Check")),
  );
  const control = /** @type {{value: string}} */ (form.elements.namedItem("answer"));
  control.value = notebook.drafts[index] ?? notebook.answers[index] ?? "";
  form.addEventListener("input", () => notebook.draft(index, control.value));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    onSubmit();
    notebook.answer(index, control.value);
  });
  return { element: form, set: (/** @type {string} */ answer) => (control.value = answer) };
}

/**
 * Hints come one at a time, each giving more away.
 * @param {StepView} view
 */
function hints({ hints = [] }) {
  const shown = el("div", { class: "stack lab-hints", role: "status" });
  const next = button("Show a hint", () => {
    shown.append(prose(hints[shown.children.length], "notice"));
    next.textContent = "Show another hint";
    next.hidden = shown.children.length === hints.length;
    (next.hidden ? shown : next).scrollIntoView({ block: "nearest" });
  });
  return hints.length > 0 && [shown, el("div", null, next)];
}

/** @param {NonNullable<Report["walk"]>} walk */
export function walkTable(walk) {
  const head = ["Handovers", "Users served", "Servers used"].map((name) => el("th", { class: "number" }, name));
  const rows = walk.map(({ policy, handovers, served, servers }) =>
    el(
      "tr",
      null,
      el("th", { scope: "row" }, policy),
      [handovers, served.toFixed(1), servers.toFixed(1)].map((figure) => el("td", { class: "number" }, figure)),
    ),
  );
  return el(
    "table",
    { class: "table lab-walk" },
    el("caption", { class: "small muted" }, "The test walk on your servers. Users and servers are averages."),
    el("thead", null, el("tr", null, el("th", null, "Policy"), head)),
    el("tbody", null, rows),
  );
}
