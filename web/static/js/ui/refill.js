/** @import { Child } from "./dom.js" */
import { el, fill } from "./dom.js";
import { messageOf } from "./http.js";

/**
 * Replaces an element's content, and gives the focus back to the button with the same `data-key`.
 * Content that would look the same is left alone, so that a click in progress is not lost.
 * @param {Element} element
 * @param {Child[]} children
 */
export function refill(element, ...children) {
  const fresh = /** @type {Element} */ (element.cloneNode());
  fill(fresh, children);
  if (fresh.isEqualNode(element)) return;
  const key = element.contains(document.activeElement) && document.activeElement?.getAttribute("data-key");
  fill(element, [...fresh.childNodes]);
  const successor = key && element.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (successor instanceof HTMLElement) successor.focus({ preventScroll: true });
}

/**
 * A button that keeps the focus through `refill`.
 * @param {string} key
 * @param {Child} label
 * @param {() => unknown} onclick
 * @param {Record<string, unknown>} [attributes]
 */
export function keyedButton(key, label, onclick, attributes) {
  return el("button", { type: "button", "data-key": key, onclick, ...attributes }, label);
}

/**
 * Shows an error in place of an element's content.
 * @param {Element} element
 * @returns {(error: unknown) => void}
 */
export function failureIn(element) {
  return (error) => fill(element, el("p", { class: "notice error sentence" }, messageOf(error)));
}

/**
 * A place for content that is still to come, such as that of a module loaded on demand.
 * @param {Child | Promise<Child>} content
 */
export function later(content) {
  const place = el("div", { class: "stack" });
  Promise.resolve(content).then((child) => fill(place, child), failureIn(place));
  return place;
}
