import { el } from "./dom.js";
import { isAbort, messageOf } from "./http.js";

const toasts = document.body.appendChild(el("div", { class: "toasts", role: "status" }));

/**
 * Shows a message for long enough to read it. Saying the same again only prolongs it.
 * @param {string} text
 * @param {"" | "good" | "warning" | "error"} [tone]
 */
export function toast(text, tone = "") {
  const shown = [...toasts.children].find((child) => child.textContent === text);
  const element = /** @type {HTMLElement} */ (shown ?? el("p", { class: `notice sentence ${tone}` }, text));
  if (!shown) toasts.append(element);
  if (toasts.children.length > 3) toasts.firstElementChild?.remove();
  clearTimeout(Number(element.dataset.timer));
  element.dataset.timer = String(setTimeout(() => element.remove(), 3000 + 50 * text.length));
}

/**
 * For a promise's catch: shows the error, unless the work was withdrawn.
 * @param {unknown} error
 */
export function toastError(error) {
  if (!isAbort(error)) toast(messageOf(error), "error");
}
