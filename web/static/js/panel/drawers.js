/** @import { Controls } from "../core/controls.js" */
/** @import { Child } from "../ui/dom.js" */
import { byId, el, fill } from "../ui/dom.js";
import { raiseSheet } from "./sheet.js";

const groups = { explore: "Explore", scenario: "Scenario" };

/**
 * @typedef {object} Drawer
 * @property {string} name
 * @property {string} label
 * @property {keyof typeof groups} [group] "scenario" by default
 * @property {number} order low comes first in its group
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
    fill(
      controls.register("drawers", "All folded tools", byId("drawers")),
      Object.entries(groups).map(([group, title]) => el("div", { id: `drawers-${group}` }, el("h2", null, title))),
    );
  }

  /** @param {Drawer} drawer */
  add({ name, label, group = "scenario", order, render }) {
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
      if (!byPerson) return;
      raiseSheet(true);
      // These grow as answers come, so they get all the room below the figures.
      details.scrollIntoView({ block: group === "explore" ? "start" : "nearest" });
    });
    this.#setters.set(name, (open) => {
      details.open = open;
      follow();
    });
    const list = byId(`drawers-${group}`);
    const next = [...list.children].find((other) => Number(other.getAttribute("data-order")) > order);
    list.insertBefore(this.#controls.register(name, label, details), next ?? null);
  }

  /**
   * Whether a person can reach the drawer, which an embed or a lab may have hidden.
   * @param {string} name
   */
  offers(name) {
    return ![name, "drawers", "panel"].some((control) => this.#controls.isHidden(control));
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
