/** @import { Boot } from "./types.js" */
import { el } from "../ui/dom.js";
import { field, numberField, selectField } from "../ui/fields.js";

/** @type {Record<string, string>} */
const suggestions = {
  users: "200 400 600 800 1000",
  serversPercent: "20 40 60 80 100",
  capacity: "20 35 50 65 80",
  spread: "0 5 10 15 20",
  radius: "50 100 150 200 250 300",
  "qoe-l": "1 5 10",
  "qoe-a": "0.5 1 1.5 2 3",
  "qoe-b": "1 2 3 4 5",
  "tpds-x": "0.91 0.93 0.95 0.97 0.99",
};

/**
 * The fields of a sweep that is not the paper's.
 * @param {Boot} boot
 */
export function ownSweepFields({ parameters, demandSets, plans }) {
  const paper = plans[0].sweeps[0].fixed;
  const values = field("Values, separated by spaces", el("input", { type: "text", autocomplete: "off" }));
  const demands = selectField({ label: "Demands", options: demandSets.map((set) => [set, set]), value: paper.demands });
  const held = /** @type {const} */ ([
    ["users", { label: "Users", integer: true }],
    ["serversPercent", { label: "Servers (% of towers)", max: 100 }],
    ["capacity", { label: "Mean capacity" }],
    ["spread", { label: "Deviation of capacity" }],
    ["radiusMin", { label: "Smallest radius (m)" }],
    ["radiusMax", { label: "Largest radius (m)" }],
  ]).map(([name, options]) => ({ name, ...numberField({ value: paper[name], min: 0, ...options }) }));
  const vary = selectField({
    label: "Vary",
    options: parameters.map(({ name, label }) => [name, label]),
    value: "radius",
    onChange: choose,
  });

  /** @param {string} parameter */
  function choose(parameter) {
    values.input.value = suggestions[parameter] ?? "";
    for (const { name, element } of held) element.hidden = name.startsWith(parameter);
  }
  choose(vary.input.value);

  function readValues() {
    // A comma counts only before a space, so that "1,5" is refused and not read as two values.
    const words = values.input.value.split(/,?\s+|;/).filter(Boolean);
    const wrong = words.find((word) => !Number.isFinite(Number(word)));
    const problem = wrong ? `“${wrong}” is not a number like 20 or 0.5.` : words.length ? "" : "Enter some numbers.";
    values.setError(problem);
    return problem ? undefined : words.map(Number);
  }

  return {
    element: el(
      "div",
      { class: "stack" },
      el("div", { class: "fields wide" }, vary.element, values.element),
      el(
        "div",
        { class: "fields" },
        [...held, demands].map(({ element }) => element),
      ),
    ),
    /** The sweep as a file has it, or undefined with the errors shown. */
    read() {
      const numbers = readValues();
      const fixed = held.filter(({ element }) => !element.hidden).map(({ name, read }) => [name, read()]);
      if (!numbers || fixed.some(([, value]) => value === undefined)) return undefined;
      return {
        name: "Your own sweep",
        vary: vary.input.value,
        values: numbers,
        fixed: { ...Object.fromEntries(fixed), demands: demands.input.value },
      };
    },
  };
}
