/** @import { Controls } from "../core/controls.js" */
/** @import { ScenarioDocument } from "../core/document.js" */
/** @import { Value } from "../core/signal.js" */
/** @import { Selection } from "../core/types.js" */
/** @import { Child } from "../ui/dom.js" */
import { nothing, single, sizeOf } from "../core/selection.js";
import { byId, el, fill } from "../ui/dom.js";
import { iconButton, icons } from "../ui/icons.js";
import { titleOf } from "./describe.js";
import { sheetIsLowered } from "./sheet.js";

/**
 * @typedef {object} Section
 * @property {number} order low comes first
 * @property {(selection: Selection, until: AbortSignal) => Child} render `until` ends when the selection changes
 */

/** The part of the panel that tells of the selection. */
export class Inspector {
  /** @type {Section[]} */
  #sections = [];

  /**
   * @param {ScenarioDocument} doc
   * @param {Value<Selection>} selection
   * @param {Controls} controls
   */
  constructor(doc, selection, controls) {
    const element = controls.register("inspector", "Details of the selection", byId("inspector"));
    const close = iconButton(icons.close, "Select nothing", () => selection.set(nothing));
    let shown = new AbortController();
    selection.on((selected) => {
      shown.abort();
      shown = new AbortController();
      element.hidden = sizeOf(selected) === 0;
      if (element.hidden) return fill(element);
      const target = single(selected);
      const name = target && doc[target.kind].get(target.id)?.properties.name;
      fill(
        element,
        el("header", null, el("h2", null, titleOf(selected)), close, name && el("p", { class: "muted small" }, name)),
        this.#sections.map((section) => section.render(selected, shown.signal)),
      );
    });
  }

  /** Scrolls to the selection's details. A phone's lowered sheet keeps its figures in view, and names the selection. */
  reveal() {
    if (!sheetIsLowered()) byId("inspector").querySelector("header")?.scrollIntoView({ block: "nearest" });
  }

  /** @param {Section} section */
  add(section) {
    this.#sections.push(section);
    this.#sections.sort((a, b) => a.order - b.order);
  }
}
