/** @import { App } from "../../core/app.js" */
/** @import { Target } from "../../core/types.js" */
import { just } from "../../core/selection.js";
import { raiseSheet } from "../../panel/sheet.js";
import { byId } from "../../ui/dom.js";
import { keyedButton } from "../../ui/refill.js";

/**
 * An id that selects its feature.
 * @param {App} app
 * @param {Target} target
 */
export function linkTo({ doc, selection, view, inspector }, target) {
  function select() {
    const feature = doc[target.kind].get(target.id);
    if (!feature) return;
    selection.set(just(target));
    raiseSheet(true);
    inspector.reveal();
    view.map.invalidateSize();
    view.reveal(feature.geometry.coordinates);
    // The button has gone with the old selection, and the keyboard needs a place to go on from.
    byId("inspector").querySelector("button")?.focus();
  }
  return keyedButton(`${target.kind} ${target.id}`, target.id, select, { class: "link" });
}
