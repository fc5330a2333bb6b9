// Fields that write straight into the draft.

import { el } from "../../../ui/dom.js";
import { checkbox, field, numberField } from "../../../ui/fields.js";

/**
 * @template {string} Key
 * @param {Partial<Record<Key, string>>} object
 * @param {Key} key
 * @param {string} label
 * @param {number} [rows] for more than one line
 */
export function textField(object, key, label, rows) {
  return freeField(label, object[key] ?? "", rows, (text) => (object[key] = text));
}

/**
 * A list of texts, one a line.
 * @template {string} Key
 * @param {Partial<Record<Key, string[]>>} object
 * @param {Key} key
 * @param {string} label
 */
export function linesField(object, key, label) {
  return freeField(label, object[key]?.join("\n") ?? "", 2, (text) => {
    object[key] = text.split("\n").flatMap((line) => line.trim() || []);
  });
}

/** @param {{points?: number}} step */
export function pointsField(step) {
  /** @param {number} points */
  function onCommit(points) {
    step.points = points === 1 ? undefined : points;
  }
  return numberField({ label: "Points", value: step.points ?? 1, min: 0, onCommit }).element;
}

/**
 * @param {string} label
 * @param {string} value
 * @param {number | undefined} rows
 * @param {(text: string) => void} onInput
 */
function freeField(label, value, rows, onInput) {
  const input = rows ? el("textarea", { rows, class: "growing" }) : el("input", { type: "text", autocomplete: "off" });
  input.value = value;
  input.addEventListener("input", () => onInput(input.value));
  return field(label, input).element;
}

/**
 * @template {string} Key
 * @param {Partial<Record<Key, boolean>>} object
 * @param {Key} key
 * @param {string} label
 */
export function flagField(object, key, label) {
  return checkbox({ label, checked: object[key], onChange: (on) => (object[key] = on) }).element;
}

/**
 * @param {string} legend
 * @param {import("../../../ui/dom.js").Child} content
 * @param {string} [classes]
 */
export function group(legend, content, classes = "lab-checks") {
  return el("fieldset", { class: classes }, el("legend", null, legend), content);
}
