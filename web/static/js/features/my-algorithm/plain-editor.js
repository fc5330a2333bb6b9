/** @import { Editor, EditorOptions } from "./pane.js" */
import { el, fill } from "../../ui/dom.js";

/**
 * Stands in for CodeMirror in a build without it.
 * @param {HTMLElement} host
 * @param {EditorOptions} options
 * @returns {Editor}
 */
export function createEditor(host, { onChange, readOnly }) {
  const text = el("textarea", { "aria-label": "Code", spellcheck: "false", wrap: "off", readonly: readOnly });
  text.addEventListener("input", () => onChange(text.value));
  const why =
    "The editor did not load, so this is a plain text box. A build made without npm has neither it nor Python.";
  fill(host, el("p", { class: "notice warning" }, why), text);
  return {
    show({ source }) {
      text.value = source;
    },
    mark() {},
    goTo(line) {
      const end = text.value.split("\n", line).join("\n").length;
      text.focus();
      text.setSelectionRange(end, end);
    },
  };
}
