/** @import { Amount, Boot } from "./types.js" */
import { el } from "../ui/dom.js";
import { field, numberField, selectField } from "../ui/fields.js";
import { demandSetLabel } from "../ui/format.js";
import { applies, parseValues, suggestedValues } from "./sweep-rules.js";

/** @type {[string, string][]} */
const aims = [
  ["", "Fewest servers"],
  ["price", "Lowest price"],
  ["price,servers", "Lowest price, then fewest servers"],
  ["servers,price", "Fewest servers, then lowest price"],
];

/**
 * A number that may be left out.
 * @param {string} name
 * @param {string} label
 * @param {string} placeholder what holds without it
 * @param {boolean} [integer]
 */
function optional(name, label, placeholder, integer = false) {
  const { input, element, read } = numberField({ label, value: 0, min: 0, integer });
  Object.assign(input, { value: "", placeholder });
  // The field's own check would take no text for a mistake.
  element.addEventListener("change", () => {
    if (input.value.trim() !== "") return;
    input.value = "0";
    read();
    input.value = "";
  });
  return { name, element, read: () => (input.value.trim() === "" ? null : read()) };
}

/**
 * The fields of a sweep that is not built in.
 * @param {Boot} boot
 */
export function ownSweepFields({ parameters, demandSets, baseline, own }) {
  const values = field("Values, separated by spaces", el("input", { type: "text", autocomplete: "off" }));
  const demands = selectField({
    label: "Demands",
    options: demandSets.map((set) => [set, demandSetLabel(set)]),
    value: baseline.demands,
  });
  const drawing = [
    .../** @type {const} */ ([
      ["users", { label: "Users", integer: true }],
      ["serversPercent", { label: "Servers (% of towers)", max: 100 }],
      ["capacity", { label: "Mean capacity" }],
      ["spread", { label: "Deviation of capacity" }],
      ["radiusMin", { label: "Smallest radius (m)" }],
      ["radiusMax", { label: "Largest radius (m)" }],
    ]).map(([name, options]) => ({ name, ...numberField({ value: baseline[name], min: 0, ...options }) })),
    optional("capacityFactor", "Capacity factor", "1"),
    { name: "demands", element: demands.element, read: () => demands.input.value },
  ];
  const aim = selectField({ label: "After the most users", options: aims });
  const planning = [
    { name: "minimise", element: aim.element, read: () => (aim.input.value ? aim.input.value.split(",") : null) },
    optional("maxServers", "Most servers", "no cap", true),
    optional("maxPrice", "Most total price", "no cap"),
    optional("serve", "Users to serve", "all", true),
    optional("priceMin", "Draw prices from", own ? "its own" : "1 each"),
    optional("priceMax", "Draw prices up to", own ? "its own" : "1 each"),
  ];
  const held = [...drawing, ...planning];
  const suggest = () => {
    values.input.value = suggestedValues(vary.input.value, own && { ...own, users: baseline.users });
  };
  const vary = selectField({
    label: "Vary",
    options: parameters.map(({ name, label }) => [name, label]),
    value: own ? "users" : "radius",
    onChange: suggest,
  });
  suggest();
  /** @type {(fields: {element: HTMLElement}[], style?: string) => HTMLElement} */
  const grid = (fields, style = "") =>
    el(
      "div",
      { class: `fields ${style}` },
      fields.map(({ element }) => element),
    );

  return {
    element: el(
      "div",
      { class: "stack" },
      grid([vary, values], "wide"),
      grid(drawing),
      el("details", null, el("summary", null, "Budgets and prices"), grid(planning, "leading")),
    ),
    /**
     * Shows the fields that have a say, and gives the sweep as a file has it, or undefined with the errors shown.
     * @param {Amount[]} keep
     */
    read(keep) {
      const parsed = parseValues(values.input.value);
      values.setError(parsed.problem);
      for (const { name, element } of held) element.hidden = !applies(name, vary.input.value, keep);
      const fixed = held.filter(({ element }) => !element.hidden).map(({ name, read }) => [name, read()]);
      if (!parsed.values || fixed.some(([, value]) => value === undefined)) return undefined;
      const given = Object.fromEntries(fixed.filter(([, value]) => value !== null));
      return { name: "Your own sweep", sweeps: [{ vary: vary.input.value, values: parsed.values, fixed: given }] };
    },
  };
}
