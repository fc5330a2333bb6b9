/** @import { Permission } from "../../../classroom/types.js" */
/** @import { Rules } from "../../../types/lab.js" */
/** @import { App } from "../../../core/app.js" */
import { el, fill } from "../../../ui/dom.js";
import { checkbox, selectField } from "../../../ui/fields.js";
import { flagField, group, linesField } from "./bound.js";

/** @type {[Permission, string][]} */
const permissions = [
  ["moveUsers", "Move users"],
  ["demand", "Change demands"],
  ["addUsers", "Add and remove users"],
  ["switchServers", "Switch servers on and off"],
  ["moveServers", "Move servers"],
  ["capacity", "Change capacities"],
  ["radius", "Change radii"],
  ["addServers", "Add and remove servers"],
  ["price", "Change prices"],
];

const tools = [
  ["steps", "Step through MCF"],
  ["compare", "Compare"],
  ["advice", "Planning"],
  ["movement", "Movement"],
];

/**
 * Names and labels of the algorithms, with allocating by hand.
 * @param {App} app
 * @returns {[string, string][]}
 */
export function algorithmOptions({ boot }) {
  return [{ name: "hand", label: "By hand" }, ...boot.algorithms].map(({ name, label }) => [name, label]);
}

/**
 * @param {App} app
 * @param {Rules} rules
 */
export function rulesForm(app, rules) {
  const opening = el("div");

  function showOpening() {
    const options = algorithmOptions(app).filter(([name]) => rules.algorithms.includes(name));
    /** @param {string} first */
    const onChange = (first) => (rules.algorithms = [first, ...rules.algorithms.filter((name) => name !== first)]);
    fill(opening, selectField({ label: "The lab opens with", options, value: rules.algorithms[0], onChange }).element);
  }

  /**
   * @param {"algorithms" | "tools"} list
   * @param {string[][]} options
   */
  const members = (list, options) =>
    options.map(([name, label]) => {
      /** @param {boolean} on */
      function onChange(on) {
        rules[list] = [...(rules[list] ?? []).filter((other) => other !== name), ...(on ? [name] : [])];
        showOpening();
      }
      return checkbox({ label, checked: rules[list]?.includes(name), onChange }).element;
    });

  showOpening();
  const flags = permissions.map(([name, label]) => flagField(rules, name, label));
  return [
    group("Students may", flags),
    group("Algorithms", members("algorithms", algorithmOptions(app))),
    group("Tools", members("tools", tools)),
    el(
      "div",
      { class: "columns" },
      opening,
      linesField(rules, "fixed", "Users and servers that stay fixed (one id a line)"),
    ),
  ];
}
