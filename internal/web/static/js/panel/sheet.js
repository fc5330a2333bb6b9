/** @import { App } from "../core/app.js" */
import { byId } from "../ui/dom.js";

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

  handle.addEventListener("pointerdown", (event) => {
    pressedAt = event.clientY;
    handle.setPointerCapture(event.pointerId);
  });
  handle.addEventListener("pointerup", ({ clientY }) => {
    swiped = Math.abs(clientY - pressedAt) > 20;
    if (swiped) raiseSheet(clientY < pressedAt);
  });
  handle.addEventListener("click", ({ detail }) => {
    if (!swiped || detail === 0) raiseSheet(!panel.classList.contains("raised"));
  });
}

/** @param {boolean} raised */
export function raiseSheet(raised) {
  byId("panel").classList.toggle("raised", raised);
  byId("sheet-handle").setAttribute("aria-expanded", String(raised));
}
