/** @import { App } from "../../core/app.js" */
/** @import { Range } from "../../ui/fields.js" */
/** @import { Wishes } from "./index.js" */
import { el } from "../../ui/dom.js";
import { button, checkbox, numberField, selectField } from "../../ui/fields.js";
import { demandSetLabel } from "../../ui/format.js";
import { messageOf, sendJSON } from "../../ui/http.js";
import { scatter, startEmpty } from "./anywhere.js";
import { placeBox } from "./place-box.js";

const amount = { min: 0 };
const whole = { min: 0, integer: true };
const usualPrices = { priceMin: 1, priceMax: 5 };

/**
 * @param {App} app
 * @param {Wishes} wishes
 */
export function form(app, wishes) {
  const { recipe } = wishes;
  /** @type {(key: Exclude<keyof Wishes["recipe"], "demands" | "levels">, label: string, range: Range, usual?: number) => ReturnType<typeof numberField>} */
  const parameter = (key, label, range, usual) =>
    numberField({
      label,
      value: recipe[key] ?? usual,
      ...range,
      onCommit: (value) => void Object.assign(recipe, { [key]: value }),
    });
  const shared = [
    parameter("users", "Users", whole),
    parameter("seed", "Seed", whole),
    parameter("capacity", "Mean capacity", amount),
    parameter("spread", "Its standard deviation", amount),
    parameter("radiusMin", "Smallest radius (m)", amount),
    parameter("radiusMax", "Largest radius (m)", amount),
  ];
  const prices = [
    parameter("priceMin", "Lowest price", amount, usualPrices.priceMin),
    parameter("priceMax", "Highest price", { above: 0 }, usualPrices.priceMax),
  ];
  const towers = parameter("serversPercent", "Melbourne's towers with a server (%)", { min: 0, max: 100 });
  const servers = numberField({
    label: "Servers to scatter",
    value: wishes.servers,
    ...whole,
    onCommit: (value) => void Object.assign(wishes, { servers: value }),
  });
  const demands = selectField({
    label: "What users need",
    options: app.boot.demandSets.map((name) => [name, demandSetLabel(name)]),
    value: recipe.demands,
    onChange: (name) => (recipe.demands = name),
  });
  const priceFields = el(
    "div",
    { class: "columns", hidden: !recipe.priceMax },
    prices.map(({ element }) => element),
  );
  const priced = checkbox({
    label: "Give servers prices",
    checked: Boolean(recipe.priceMax),
    onChange(on) {
      priceFields.hidden = !on;
      [recipe.priceMin, recipe.priceMax] = prices.map(({ read }) => (on ? read() : undefined));
    },
  });
  const problem = el("p", { class: "field-error sentence", role: "alert" });

  /**
   * @param {ReturnType<typeof numberField>} own the field that only this way of generating reads
   * @param {() => Promise<unknown>} make
   */
  function submit(own, make) {
    const wrong = [...shared, ...(priced.input.checked ? prices : []), own].filter(({ read }) => read() === undefined);
    problem.textContent = "";
    if (wrong.length > 0) wrong[0].input.focus();
    else make().catch((error) => (problem.textContent = messageOf(error)));
  }
  const scatterHere = () => submit(servers, () => scatter(app, wishes));
  /** @param {Event} event */
  function onsubmit(event) {
    event.preventDefault();
    // Enter must not lead someone in another city back to Melbourne.
    const typing = document.activeElement instanceof HTMLInputElement && document.activeElement !== towers.input;
    if (typing && (wishes.place || document.activeElement === servers.input)) scatterHere();
    else submit(towers, async () => app.open(await sendJSON("/api/v1/generate", recipe)));
  }

  return [
    placeBox(app, wishes),
    button("New scenario here", () => startEmpty(app, wishes)),
    el(
      "form",
      { class: "stack generate", onsubmit },
      el(
        "div",
        { class: "columns" },
        shared.map(({ element }) => element),
      ),
      demands.element,
      priced.element,
      priceFields,
      el(
        "div",
        { class: "field-and-button" },
        servers.element,
        button("Scatter servers and users in this view", scatterHere, "primary"),
      ),
      el("div", { class: "field-and-button" }, towers.element, el("button", { type: "submit" }, "Generate scenario")),
      problem,
    ),
  ];
}
