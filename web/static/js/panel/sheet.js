/** @import { App } from "../core/app.js" */
import { single, sizeOf } from "../core/selection.js";
import { byId } from "../ui/dom.js";
import { titleOf } from "./describe.js";
import { measureStickyParts } from "./sticky.js";

/**
 * On a phone the panel is a bottom sheet: a tap or a swipe on its handle raises and lowers it.
 * @param {App} app
 */
export function install(app) {
  const handle = byId("sheet-handle");
  const panel = app.controls.register("panel", "Side panel", byId("panel"));
  app.controls.register("header", "Title and navigation", byId("panel-header"));
  let pressedAt = 0;
  let swiped = false;

  /** @param {boolean} raised */
  function move(raised) {
    raiseSheet(raised);
    if (!raised) return;
    byId("inspector").scrollIntoView({ block: "start" });
    const target = single(app.selection.get());
    const selected = target && app.doc[target.kind].get(target.id);
    app.view.map.invalidateSize();
    if (selected) app.view.reveal(selected.geometry.coordinates);
  }

  app.selection.watch((selected) => (handle.textContent = sizeOf(selected) > 0 ? titleOf(selected) : "Tools"));
  handle.addEventListener("pointerdown", (event) => {
    pressedAt = event.clientY;
    handle.setPointerCapture(event.pointerId);
  });
  handle.addEventListener("pointerup", ({ clientY }) => {
    swiped = Math.abs(clientY - pressedAt) > 20;
    if (swiped) move(clientY < pressedAt);
  });
  handle.addEventListener("click", ({ detail }) => {
    if (!swiped || detail === 0) move(!panel.classList.contains("raised"));
  });
}

/** @param {boolean} raised */
export function raiseSheet(raised) {
  byId("panel").classList.toggle("raised", raised);
  byId("sheet-handle").setAttribute("aria-expanded", String(raised));
  measureStickyParts();
  if (sheetIsLowered()) byId("panel-body").scrollTop = 0;
}

/** False on a wide screen, where the panel is no sheet. */
export function sheetIsLowered() {
  return byId("sheet-handle").offsetHeight > 0 && !byId("panel").classList.contains("raised");
}
