/** @import { Controls } from "../core/controls.js" */
/** @import { Child } from "../ui/dom.js" */
import { byId, el, fill } from "../ui/dom.js";

/**
 * @typedef {object} Drawer
 * @property {string} name
 * @property {string} label
 * @property {number} order low comes first
 * @property {(until: AbortSignal) => Child} render called at each opening; `until` ends when the drawer closes
 */

/** The tools that stay folded away until they are wanted. */
export class Drawers {
  #controls;
  /** @type {Map<string, (open: boolean) => void>} */
  #setters = new Map();

  /** @param {Controls} controls */
  constructor(controls) {
    this.#controls = controls;
    controls.register("drawers", "All folded tools", byId("drawers"));
  }

  /** @param {Drawer} drawer */
  add({ name, label, order, render }) {
    const body = el("div", { class: "stack" });
    const details = el(
      "details",
      { class: "drawer", "data-drawer": name, "data-order": order },
      el("summary", null, label),
      body,
    );
    /** @type {AbortController | undefined} */
    let shown;

    function follow() {
      if (details.open === Boolean(shown)) return;
      shown?.abort();
      shown = details.open ? new AbortController() : undefined;
      fill(body, shown && render(shown.signal));
    }

    details.addEventListener("toggle", () => {
      const byPerson = details.open && !shown;
      follow();
      if (byPerson) details.scrollIntoView({ block: "nearest" });
    });
    this.#setters.set(name, (open) => {
      details.open = open;
      follow();
    });
    const list = byId("drawers");
    const next = [...list.children].find((other) => Number(other.getAttribute("data-order")) > order);
    list.insertBefore(this.#controls.register(name, label, details), next ?? null);
  }

  /** @param {string} name */
  open(name) {
    this.#setters.get(name)?.(true);
  }

  /** @param {string} name */
  close(name) {
    this.#setters.get(name)?.(false);
  }
}
