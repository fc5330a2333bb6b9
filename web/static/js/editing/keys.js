/** @import { App } from "../core/app.js" */
import { nothing, single, sizeOf } from "../core/selection.js";
import { iconButton, icons } from "../ui/icons.js";
import { removal, shifter } from "./move.js";

/** @type {Record<string, [number, number]>} */
const arrows = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, -1], arrowdown: [0, 1] };

/**
 * Undo and redo, and what the keyboard does to the selection.
 * @param {App} app
 */
export function install(app) {
  const { doc, selection, shortcuts, tools } = app;
  const undo = iconButton(icons.undo, "Undo", () => doc.undo());
  const redo = iconButton(icons.redo, "Redo", () => doc.redo());
  for (const button of [undo, redo]) tools.addButton("history", "undo", "Undo and redo", button);
  doc.edited.on(() => {
    undo.disabled = !doc.canUndo;
    redo.disabled = !doc.canRedo;
  });

  const something = () => sizeOf(selection.get()) > 0;
  shortcuts.add({ keys: ["ctrl+z"], label: "Undo", run: () => doc.undo() });
  shortcuts.add({ keys: ["ctrl+shift+z", "ctrl+y"], label: "Redo", run: () => doc.redo() });
  shortcuts.add({
    keys: ["delete", "backspace"],
    label: "Delete the selection",
    run: () => something() && doc.apply(removal(selection.get())),
  });
  shortcuts.add({
    keys: Object.keys(arrows),
    label: "Move the selection; further with Shift",
    run: (event) => something() && steers(event.target) && nudge(app, event),
  });
  shortcuts.add({
    keys: ["escape"],
    label: "Select nothing, and put the tool down",
    run() {
      selection.set(nothing);
      tools.active.set("select");
    },
  });
}

/**
 * Elsewhere, the arrow keys scroll.
 * @param {EventTarget | null} focused
 */
function steers(focused) {
  return focused === document.body || (focused instanceof Element && focused.closest(".map, [data-steers]") !== null);
}

/**
 * Presses in a row on one selection are one undo step.
 * @param {App} app
 * @param {KeyboardEvent} event
 */
function nudge({ doc, selection, view }, { key, shiftKey }) {
  const step = L.point(arrows[key.toLowerCase()]).multiplyBy(shiftKey ? 40 : 8);
  const middle = view.map.getSize().divideBy(2);
  const [from, to] = [middle, middle.add(step)].map((point) => view.map.containerPointToLatLng(point));
  doc.apply(shifter(doc, selection.get())(to.lng - from.lng, to.lat - from.lat), selection.get());
  const target = single(selection.get());
  const moved = target && doc[target.kind].get(target.id);
  if (moved) view.reveal(moved.geometry.coordinates);
}
