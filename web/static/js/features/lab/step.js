/** @import { Report, StepView } from "../../types/lab.js" */
/** @import { Notebook } from "./notebook.js" */
import { prose } from "../../classroom/parts.js";
import { el, fill } from "../../ui/dom.js";
import { button, field } from "../../ui/fields.js";
import { count } from "../../ui/format.js";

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
  const question = view.input ? questionForm(view, index, notebook, () => fill(reply)) : undefined;
  const help = hints(index, notebook);
  const worth = el("span", { class: "small muted lab-worth" });
  return {
    element: [
      el("div", { class: "row apart" }, el("h3", null, `${index + 1}. ${view.title}`), worth),
      prose(view.text),
      goals,
      question?.element,
      reply,
      help.element,
    ],
    /** @param {Report} report */
    show(report) {
      const verdicts = report.goals ?? [];
      fill(goals, verdicts.filter(({ goal }) => goal).map(goalLine));
      const asked = verdicts.find(({ goal }) => !goal);
      const accepted = report.unchecked || view.input === "text" ? "Handed in" : "That is right";
      const text = asked?.met ? `${accepted}. Now meet the goals.` : (asked?.now ?? "");
      if (reply.textContent !== text) {
        const tone = asked?.wrong ? "error" : "";
        fill(reply, text && el("p", { class: `notice ${asked?.met ? "good" : tone}` }, text));
        if (text) reply.scrollIntoView({ block: "nearest" });
      }
      const outOf = notebook.marks?.byStep[index].outOf;
      worth.textContent = outOf === undefined ? "" : count(outOf, "point");
      help.show(report.steps[index]);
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
export function questionForm({ input, options = [], labels }, index, notebook, onSubmit) {
  const typed = { name: "answer", required: true, maxlength: longestAnswer, autocomplete: "off" };
  const radios = options.map((text, i) =>
    el(
      "label",
      { class: "lab-option" },
      el("input", { type: "radio", name: "answer", required: true, value: i + 1 }),
      labels ? prose(labels[i]) : text,
    ),
  );
  const box =
    input === "text" ? el("textarea", { ...typed, rows: 4 }) : el("input", { ...typed, inputmode: "decimal" });
  const form = el(
    "form",
    { class: `stack lab-${input}` },
    input === "choice"
      ? el(
          "div",
          { role: "radiogroup", "aria-label": "Your answer" },
          el("p", { class: "small muted" }, `Choose one of ${options.length}`),
          radios,
        )
      : field("Your answer", box).element,
    el("div", null, el("button", { class: "primary" }, input === "text" ? "Hand in" : "Check")),
  );
  const control = /** @type {{value: string}} */ (form.elements.namedItem("answer"));
  control.value = notebook.drafts[index] || (notebook.marks?.byStep[index].answer ?? notebook.answers[index] ?? "");
  form.addEventListener("input", () => notebook.draft(index, control.value));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const given = control.value;
    onSubmit();
    notebook.answer(index, given);
  });
  return { element: form, set: (/** @type {string} */ answer) => (control.value = answer) };
}

/**
 * Hints come one at a time, each giving more away. One that costs points comes from the server once it is counted.
 * @param {number} index
 * @param {Notebook} notebook
 */
function hints(index, notebook) {
  const shown = el("div", { class: "stack lab-hints", role: "status" });
  /** @type {StepView | undefined} */
  let latest;
  let [wording, asked] = ["", false];
  const opened = () => Math.max(notebook.hints[index] ?? 0, notebook.marks?.byStep[index].hints ?? 0);
  const next = button("", () => {
    asked = true;
    notebook.openHints(index, opened() + 1);
    if (latest) show(latest);
  });

  /** @param {StepView} view */
  function show(view) {
    latest = view;
    const open = (view.hints ?? []).slice(0, opened());
    const cost = ((notebook.marks?.hintCost ?? 0) / 100) * (notebook.marks?.byStep[index].outOf ?? 0);
    next.textContent = `Show ${opened() > 0 ? "another" : "a"} hint${cost > 0 ? ` (costs ${count(cost, "point")})` : ""}`;
    next.hidden = open.length >= (view.hintCount ?? 0);
    next.disabled = open.length < opened();
    if (wording === String(open)) return;
    wording = String(open);
    fill(
      shown,
      open.map((hint) => prose(hint, "notice")),
    );
    if (asked) (next.hidden ? shown : next).scrollIntoView({ block: "nearest" });
  }
  return { element: [shown, el("div", null, next)], show };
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
