/** @import { Goal, Kind as GoalKind } from "../../../types/lab.js" */
/** @import { App } from "../../../core/app.js" */
/** @import { Child } from "../../../ui/dom.js" */
import { el, fill } from "../../../ui/dom.js";
import { field, numberField, selectField } from "../../../ui/fields.js";
import { flagField, textField } from "./bound.js";
import { listEditor } from "./list.js";
import { algorithmOptions } from "./rules.js";

/** @typedef {{app: App, kinds: GoalKind[]}} Context */

/**
 * A goal's kind, picked from the server's list, and the fields that this kind takes.
 * @param {Context} context
 * @param {Goal} goal
 * @param {Child} controls
 */
export function goalForm({ app, kinds }, goal, controls) {
  const [details, options] = [el("div", { class: "lab-goal-details" }), el("div", { class: "lab-goal-options" })];
  const groups = [...new Set(kinds.map(({ group }) => group))].map((group) =>
    el(
      "optgroup",
      { label: group },
      kinds.filter((kind) => kind.group === group).map(({ name, label }) => el("option", { value: name }, label)),
    ),
  );
  const select = el("select", null, groups);
  select.value = goal.kind;
  select.addEventListener("change", () => {
    Object.assign(goal, {
      kind: select.value,
      value: undefined,
      formula: undefined,
      question: undefined,
      target: undefined,
      options: undefined,
    });
    show();
  });

  function show() {
    const kind = kinds.find(({ name }) => name === goal.kind);
    fill(details, kind?.value && valueField(goal, kind), kind?.target && targetField(app, goal, kind.target));
    const consults = kind?.target === "algorithm" || kind?.name === "match-optimal";
    fill(options, kind?.input === "choice" && optionsForm(goal), consults && capsForm(goal));
  }

  show();
  return el("div", { class: "lab-goal" }, field("Goal", select).element, details, controls, options);
}

/**
 * @param {Goal} goal
 * @param {GoalKind} kind
 */
function valueField(goal, { value: label = "", input }) {
  if (goal.formula !== undefined) return textField(goal, "formula", `${label} (a formula)`);
  /** @param {number} value */
  function onCommit(value) {
    goal.value = value;
  }
  return numberField({ label, value: goal.value ?? 0, min: input ? undefined : 0, onCommit }).element;
}

/**
 * @param {App} app
 * @param {Goal} goal
 * @param {string} target
 */
function targetField(app, goal, target) {
  /** @type {(features: Map<string, unknown>) => [string, string][]} */
  const ids = (features) => [...features.keys()].map((id) => [id, id]);
  /** @type {Record<string, [string, [string, string][]]>} */
  const choices = {
    user: ["User", ids(app.doc.users)],
    server: ["Server", ids(app.doc.servers)],
    allowed: ["Algorithm", algorithmOptions(app)],
    algorithm: ["Algorithm", algorithmOptions(app).filter(([name]) => name !== "hand")],
    policy: [
      "Policy",
      [
        ["keep", "Keep"],
        ["afresh", "Afresh"],
      ],
    ],
  };
  const [label, options] = choices[target];
  goal.target ??= options.at(0)?.[0];
  if (goal.target && !options.some(([id]) => id === goal.target))
    options.push([goal.target, `${goal.target} (missing)`]);
  return selectField({ label, options, value: goal.target, onChange: (id) => (goal.target = id) }).element;
}

/**
 * The caps of the planning question that the goal puts to its algorithm.
 * @param {Goal} goal
 */
function capsForm(goal) {
  /** @type {(cap: "maxServers" | "maxPrice", label: string) => HTMLElement} */
  function capField(cap, label) {
    const input = el("input", { type: "text", inputmode: "decimal", value: goal.question?.[cap] });
    const { element, setError } = field(label, input);
    input.addEventListener("change", () => {
      const value = input.value.trim() === "" ? undefined : Number(input.value);
      const sound = value === undefined || value >= 0;
      setError(sound ? "" : "Enter a number, or nothing.");
      if (sound) goal.question = { ...goal.question, [cap]: value };
    });
    return element;
  }
  const caps = [capField("maxServers", "At most so many servers"), capField("maxPrice", "At most this price")];
  return el(
    "details",
    { open: Boolean(goal.question) },
    el("summary", { class: "small muted" }, "Under a cap"),
    el("div", { class: "columns" }, caps),
  );
}

/** @param {Goal} goal */
function optionsForm(goal) {
  goal.options ??= [{ text: "", right: true }, { text: "" }];
  return listEditor(
    goal.options,
    "option",
    () => ({ text: "", reply: "", right: false }),
    (option, i, controls) =>
      el(
        "div",
        { class: "lab-goal" },
        textField(option, "text", `Option ${i + 1}`),
        textField(option, "reply", "Reply if it is wrong"),
        flagField(option, "right", "Right"),
        controls,
      ),
  );
}
