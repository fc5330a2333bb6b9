/** @import { App } from "../../core/app.js" */
import { longest } from "../../core/story.js";
import { el } from "../../ui/dom.js";
import { checkbox, field } from "../../ui/fields.js";
import { baselineName, comparisonOf } from "../compare/comparison.js";

/**
 * What the link says of itself. The words stay with the scenario.
 * @param {App} app
 * @param {{typed: () => void, done: () => void}} events
 */
export function storyForm(app, { typed, done }) {
  const { story } = app;
  function oninput() {
    story.tell({ title: title.input.value, note: note.input.value });
    app.library.keep();
    typed();
  }
  const title = field(
    "Title",
    el("input", { type: "text", value: story.title, placeholder: story.name, maxlength: longest.title, oninput }),
  );
  const note = field(
    "Note",
    el("textarea", { rows: 2, placeholder: "What should they look at?", maxlength: longest.note, oninput }, story.note),
  );
  /** @param {Event} event */
  function onsubmit(event) {
    event.preventDefault();
    done();
  }
  return el("form", { class: "stack", onsubmit }, title.element, note.element, beforeAndAfter(app, done));
}

/**
 * @param {App} app
 * @param {() => void} changed
 */
function beforeAndAfter(app, changed) {
  const comparison = comparisonOf(app);
  const { pin, beside } = comparison;
  const pinned = pin.baseline.get();
  const baseline = pinned ?? pin.unedited.get();
  if (!baseline || baseline.sketchy) return undefined;
  return checkbox({
    label: "Show before and after, side by side",
    checked: beside.get() === baselineName,
    onChange(on) {
      pin.baseline.set(on ? baseline : pinned);
      comparison.showBeside(on ? baselineName : "");
      changed();
    },
  }).element;
}
