/** @import { App } from "../../core/app.js" */
import { algorithmNamed } from "../../panel/algorithm.js";
import { el } from "../../ui/dom.js";
import { selectField } from "../../ui/fields.js";
import { keyedButton, refill } from "../../ui/refill.js";
import { Comparison } from "./comparison.js";
import { differenceKey } from "./differences.js";
import { Standings } from "./standings.js";
import { algorithmTable } from "./table.js";

/** @param {App} app */
export function install(app) {
  const comparison = new Comparison(app);
  app.drawers.add({
    name: "compare",
    label: "Compare",
    group: "explore",
    order: 20,
    render(until) {
      comparison.table.set(true);
      until.addEventListener("abort", () => comparison.table.set(false));
      const standings = new Standings(app, until);
      comparison.secondLive.watch((live) => live && standings.watch(live), until);
      return [
        sideBySide(app, comparison, until),
        baseline(comparison, until),
        algorithmTable(app, standings, (name) => comparison.showBeside(name), until),
      ];
    },
  });
}

/**
 * @param {App} app
 * @param {Comparison} comparison
 * @param {AbortSignal} until
 */
function sideBySide(app, comparison, until) {
  /** @param {string} name */
  const labelOf = (name) => algorithmNamed(app, name)?.label ?? name;
  /** @param {string} name */
  const by = (name) => (name === "hand" ? "by hand" : `by ${labelOf(name)}`);
  const names = [...app.boot.algorithms.map(({ name }) => name), "hand"];
  const { element, input } = selectField({
    label: "On a second map",
    options: [["", "Nothing"], ...names.map((name) => /** @type {[string, string]} */ ([name, labelOf(name)]))],
    onChange: (name) => comparison.showBeside(name),
  });
  const key = el("div", { class: "compare-beside" });
  comparison.beside.watch((name) => (input.value = name), until);
  comparison.found.watch((found) => {
    const [first, second] = [app.live, comparison.secondLive.get()].map((live) => by(live?.result?.solver ?? ""));
    refill(key, found && differenceKey(found, first, second));
  }, until);
  return [element, key];
}

/**
 * @param {Comparison} comparison
 * @param {AbortSignal} until
 */
function baseline({ pin, beside }, until) {
  const section = el("div", { class: "stack compare-baseline" });
  function show() {
    const [pinned, found] = [pin.baseline.get(), pin.found.get()];
    refill(
      section,
      el(
        "div",
        { class: "row" },
        keyedButton("pin", pinned ? "Pin this state instead" : "Pin this state as the baseline", () => pin.pin()),
      ),
      found && differenceKey(found, "in the baseline", "now"),
      found && beside.get() && el("p", { class: "muted small" }, "The marks are the second map's while it is open."),
    );
  }
  for (const part of [pin.baseline, pin.found, beside]) part.on(show, until);
  show();
  return section;
}
