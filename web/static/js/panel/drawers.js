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
  /** @type {Map<string, {set: (open: boolean) => void, reveal: () => void}>} */
  #drawers = new Map();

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

    function reveal() {
      raiseSheet(true);
      // Those that explore grow as answers come, so they get all the room below the figures.
      if (shown) keepInView(details, group === "explore" ? "start" : "nearest", shown.signal);
    }

    details.addEventListener("toggle", () => {
      const byPerson = details.open && !shown;
      follow();
      if (byPerson) reveal();
    });
    this.#drawers.set(name, {
      reveal,
      set(open) {
        details.open = open;
        follow();
      },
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
    this.#drawers.get(name)?.set(true);
  }

  /**
   * Opens a drawer and scrolls to it.
   * @param {string} name
   */
  reveal(name) {
    this.open(name);
    this.#drawers.get(name)?.reveal();
  }

  /** @param {string} name */
  close(name) {
    this.#drawers.get(name)?.set(false);
  }
}

/**
 * Scrolls to a drawer, and again as its content loads, until the person does anything else.
 * @param {HTMLElement} drawer
 * @param {ScrollLogicalPosition} block
 * @param {AbortSignal} until
 */
function keepInView(drawer, block, until) {
  const sizes = new ResizeObserver(() => drawer.scrollIntoView({ block }));
  const stop = () => sizes.disconnect();
  drawer.scrollIntoView({ block });
  sizes.observe(drawer);
  until.addEventListener("abort", stop);
  for (const type of ["pointerdown", "wheel", "keydown", "input"])
    addEventListener(type, stop, { capture: true, passive: true, once: true, signal: until });
}
