/** @import { App } from "../../core/app.js" */
/** @import { Comparison } from "./comparison.js" */
import { el, fill } from "../../ui/dom.js";
import { button, selectField } from "../../ui/fields.js";
import { keyedButton, refill } from "../../ui/refill.js";
import { toastError } from "../../ui/toast.js";
import { baselineName } from "./comparison.js";
import { Standings } from "./standings.js";
import { algorithmTable } from "./table.js";

/**
 * @param {App} app
 * @param {Comparison} comparison
 * @param {AbortSignal} until
 */
export function drawer(app, comparison, until) {
  if (until.aborted) return undefined;
  const standings = new Standings(app, until);
  comparison.second.watch((second) => second?.live && standings.watch(second.live), until);
  const experiment = () =>
    import("../experiment/index.js").then(({ experimentOnMap }) => experimentOnMap(app)).catch(toastError);
  return [
    sideBySide(app, comparison, until),
    pins(comparison, until),
    algorithmTable(app, standings, (name) => comparison.showBeside(name), until),
    app.library.active && button("Experiment on this map", experiment),
  ];
}

/**
 * @param {App} app
 * @param {Comparison} comparison
 * @param {AbortSignal} until
 */
function sideBySide({ boot }, comparison, until) {
  const { beside, pin } = comparison;
  const { element, input } = selectField({
    label: "On a second map",
    options: [],
    onChange: (name) => comparison.showBeside(name),
  });
  pin.baseline.watch((baseline) => {
    const options = [
      { name: "", label: "Nothing" },
      ...(baseline && !baseline.sketchy ? [{ name: baselineName, label: "The baseline" }] : []),
      ...boot.algorithms,
      { name: "hand", label: "By hand" },
    ];
    fill(
      input,
      options.map(({ name, label }) => el("option", { value: name, selected: name === beside.get() }, label)),
    );
  }, until);
  beside.on((name) => (input.value = name), until);
  return element;
}

/**
 * @param {Comparison} comparison
 * @param {AbortSignal} until
 */
function pins({ pin }, until) {
  const row = el("div", { class: "row" });
  function show() {
    const [pinned, unedited] = [pin.baseline.get(), pin.unedited.get()];
    refill(
      row,
      keyedButton("pin", pinned ? "Pin this state instead" : "Pin this state as the baseline", () => pin.pin()),
      unedited &&
        unedited !== pinned &&
        keyedButton("unedited", "Pin how it was before my edits", () => pin.baseline.set(pin.unedited.get())),
    );
  }
  for (const part of [pin.baseline, pin.unedited]) part.on(show, until);
  show();
  return row;
}
