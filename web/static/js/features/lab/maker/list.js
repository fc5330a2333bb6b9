/** @import { Child } from "../../../ui/dom.js" */
import { el, fill } from "../../../ui/dom.js";
import { button } from "../../../ui/fields.js";

/**
 * Edits a list in place: a form for each item, and buttons to add and remove. Steps can be reordered too.
 * @template Item
 * @param {Item[]} items
 * @param {"step" | "goal" | "option"} noun
 * @param {() => Item} create
 * @param {(item: Item, index: number, controls: Child) => HTMLElement} render
 */
export function listEditor(items, noun, create, render) {
  const element = el("div", { class: "stack" });

  /**
   * @param {string} label
   * @param {() => unknown} change
   * @param {number} [focus] the item that gets the focus afterwards; by default the last
   */
  function control(label, change, focus) {
    function run() {
      change();
      const first = show()
        .at(Math.min(focus ?? -1, items.length - 1))
        ?.querySelector("input, select");
      if (first instanceof HTMLElement) first.focus();
    }
    return button(label, run, focus === undefined ? "" : "quiet");
  }

  function show() {
    const forms = items.map((item, i) =>
      render(item, i, [
        noun === "step" && i > 0 && control("Move up", () => items.splice(i - 1, 2, item, items[i - 1]), i - 1),
        items.length > 1 && control(`Remove ${noun}`, () => items.splice(i, 1), i),
      ]),
    );
    const add = control(`Add ${noun}`, () => items.push(create()));
    fill(element, forms, el("div", null, add));
    return forms;
  }

  show();
  return element;
}
