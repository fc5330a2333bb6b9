/** @import { App } from "../core/app.js" */
/** @import { Recipe } from "../core/types.js" */
/** @import { Range } from "../ui/fields.js" */
import { install as library } from "../features/library/index.js";
import { el } from "../ui/dom.js";
import { numberField, selectField } from "../ui/fields.js";
import { messageOf, sendJSON } from "../ui/http.js";

/** @type {[Exclude<keyof Recipe, "demands">, string, Range][]} */
const parameters = [
  ["users", "Users", { min: 0, integer: true }],
  ["serversPercent", "Towers with a server (%)", { min: 0, max: 100 }],
  ["capacity", "Mean capacity", { min: 0 }],
  ["spread", "Its standard deviation", { min: 0 }],
  ["radiusMin", "Smallest radius (m)", { min: 0 }],
  ["radiusMax", "Largest radius (m)", { min: 0 }],
  ["seed", "Seed", { min: 0, integer: true }],
];

/**
 * The drawers for presets and for the generator.
 * @param {App} app
 */
export function install(app) {
  const recipe = { ...app.boot.recipe };
  library(app);
  app.drawers.add({ name: "generate", label: "Generate", order: 12, render: () => generator(app, recipe) });
}

/**
 * @param {App} app
 * @param {Recipe} recipe lasts while the drawer is closed
 */
function generator(app, recipe) {
  const fields = parameters.map(([key, label, range]) => ({
    key,
    ...numberField({ label, value: recipe[key], ...range }),
  }));
  const demands = selectField({
    label: "Demand levels",
    options: app.boot.demandSets.map((name) => [name, name]),
    value: recipe.demands,
    onChange: (name) => (recipe.demands = name),
  });
  const problem = el("p", { class: "field-error sentence", role: "alert" });

  /** @param {Event} event */
  async function generate(event) {
    event.preventDefault();
    const wrong = fields.filter(({ key, read }) => {
      const value = read();
      if (value !== undefined) recipe[key] = value;
      return value === undefined;
    });
    problem.textContent = "";
    if (wrong.length > 0) return wrong[0].input.focus();
    try {
      app.open(await sendJSON("/api/v1/generate", recipe));
    } catch (error) {
      problem.textContent = messageOf(error);
    }
  }

  return el(
    "form",
    { class: "stack", onsubmit: generate },
    el("div", { class: "columns" }, ...fields.map(({ element }) => element), demands.element),
    problem,
    el("button", { type: "submit", class: "primary" }, "Generate scenario"),
  );
}
