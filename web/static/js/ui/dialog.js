/** @import { Child } from "./dom.js" */
import { el, uniqueId } from "./dom.js";
import { iconButton, icons } from "./icons.js";

/**
 * Opens a modal dialog, which leaves the page when it closes.
 * @param {string} title
 * @param {Child} content
 * @param {{wide?: boolean}} [options]
 */
export function openDialog(title, content, { wide = false } = {}) {
  const id = uniqueId();
  const dialog = el(
    "dialog",
    { class: wide ? "dialog wide" : "dialog", "aria-labelledby": id, onclose: () => dialog.remove() },
    el(
      "header",
      null,
      el("h2", { id }, title),
      iconButton(icons.close, "Close", () => dialog.close()),
    ),
    el("div", { class: "stack" }, content),
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
