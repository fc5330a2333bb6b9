/** @import { App } from "../core/app.js" */
/** @import { Position, Target } from "../core/types.js" */
import { position } from "../core/edit.js";
import { Value } from "../core/signal.js";
import { byId, el } from "../ui/dom.js";
import { iconButton } from "../ui/icons.js";

/**
 * @typedef {object} Pointer
 * @property {L.Point} point in pixels from the map's corner
 * @property {Position} at
 * @property {number} reach how many pixels from a feature still count as on it
 * @property {boolean} shift
 * @property {boolean} touch
 */

/**
 * @typedef {object} Drag
 * @property {(pointer: Pointer) => void} [move] comes once the pointer has really left the spot
 * @property {(pointer: Pointer, moved: boolean) => void} [end]
 * @property {() => void} [finish] comes last, also when the drag is broken off
 */

/**
 * @typedef {object} Tool
 * @property {string} name
 * @property {string} label
 * @property {string} [icon] gives it a button in the toolbar
 * @property {string} [key]
 * @property {string} [hint] shown while it is active
 * @property {string} [cursor]
 * @property {(pointer: Pointer, target?: Target) => Drag | undefined} [press] takes the drag, or leaves it to pan the map
 * @property {(pointer: Pointer) => Drag | undefined} [hold] the same, for a finger that was left alone and has stayed down
 * @property {(pointer: Pointer) => void} [click] a press that was left alone and did not pan
 */

/** A press that stays within so many pixels is a click. */
const slack = 4;
const holdMs = 450;

/** The toolbar, and the routing of mouse, pen and touch to the active tool. */
export class Tools {
  /** @type {Map<string, Tool>} */
  all = new Map();
  active = new Value("select");
  dragging = new Value(false);
  #app;
  #groups = { tools: group(), history: group(), actions: group() };
  #pressWasTaken = false;
  #touched = false;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    app.controls.register("toolbar", "Toolbar", byId("toolbar")).append(...Object.values(this.#groups));
    const { map, hover } = app.view;
    const container = map.getContainer();
    container.addEventListener("pointerdown", (event) => this.#press(event), { capture: true });
    container.addEventListener("pointermove", (event) => event.buttons || this.#hover(event));
    container.addEventListener("contextmenu", (event) => this.#touched && event.preventDefault());
    container.addEventListener("pointerleave", () => hover.set(undefined));
    map.on("click", ({ originalEvent }) => this.#pressWasTaken || this.current?.click?.(this.pointerOf(originalEvent)));
    this.active.on(() => this.#showCursor());
    hover.on(() => this.#showCursor());
  }

  get current() {
    return this.all.get(this.active.get());
  }

  /** @param {Tool} tool */
  add(tool) {
    const { name, label, icon, key } = tool;
    const { controls, shortcuts } = this.#app;
    this.all.set(name, tool);
    if (!icon) return;
    const button = iconButton(icon, label, () => this.active.set(name));
    this.active.watch((active) => button.setAttribute("aria-pressed", String(active === name)));
    this.addButton("tools", name, label, button);
    if (!key) return;
    button.title = `${label} (${key.toUpperCase()})`;
    const offered = () => !controls.isHidden(name) && !controls.isHidden("toolbar");
    shortcuts.add({ keys: [key], label, run: () => offered() && this.active.set(name) });
  }

  /**
   * @param {"tools" | "history" | "actions"} place
   * @param {string} control its name among the controls that can be hidden
   * @param {string} label
   * @param {HTMLElement} button
   */
  addButton(place, control, label, button) {
    this.#groups[place].append(this.#app.controls.register(control, label, button));
  }

  /**
   * @param {MouseEvent} event
   * @returns {Pointer}
   */
  pointerOf(event) {
    const { map } = this.#app.view;
    const point = map.mouseEventToContainerPoint(event);
    const { lng, lat } = map.containerPointToLatLng(point);
    // Not every browser says what kind of pointer a click came from.
    const touch =
      event instanceof PointerEvent && event.type !== "click" ? event.pointerType === "touch" : this.#touched;
    return { point, at: position(lng, lat), reach: touch ? 16 : 10, shift: event.shiftKey, touch };
  }

  /**
   * Feeds a drag with a pointer's events until it lets go, or a second finger comes down to pinch.
   * @param {PointerEvent} press
   * @param {Drag} drag
   */
  follow(press, drag) {
    const over = new AbortController();
    let moved = false;
    /** @type {(type: "pointermove" | "pointerup" | "pointercancel", listener: (event: PointerEvent) => void) => void} */
    const listen = (type, listener) =>
      addEventListener(type, (event) => event.pointerId === press.pointerId && listener(event), over);
    listen("pointermove", (event) => {
      moved ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > slack;
      if (moved) drag.move?.(this.pointerOf(event));
    });
    listen("pointerup", (event) => {
      drag.end?.(this.pointerOf(event), moved);
      over.abort();
    });
    listen("pointercancel", () => over.abort());
    addEventListener("pointerdown", () => over.abort(), { capture: true, signal: over.signal });

    const { map, hover } = this.#app.view;
    map.dragging.disable();
    hover.set(undefined);
    this.dragging.set(true);
    over.signal.addEventListener("abort", () => {
      map.dragging.enable();
      drag.finish?.();
      this.dragging.set(false);
    });
  }

  /** @param {PointerEvent} event */
  #press(event) {
    this.#pressWasTaken = false;
    this.#touched = event.pointerType === "touch";
    if (!event.isPrimary || event.button !== 0 || isOnControl(event)) return;
    // A value typed in the panel counts for the selection that it was typed for.
    this.#app.view.map.getContainer().focus({ preventScroll: true, focusVisible: false });
    const pointer = this.pointerOf(event);
    const drag = this.current?.press?.(pointer, this.#app.view.featureAt(pointer.point, pointer.reach));
    if (drag) this.#take(event, drag);
    else if (pointer.touch && this.current?.hold) this.#awaitHold(event);
  }

  /**
   * @param {PointerEvent} press
   * @param {Drag} drag
   */
  #take(press, drag) {
    this.#pressWasTaken = true;
    // Spares the browser a layout and a hit test at every move.
    this.#app.view.map.getContainer().setPointerCapture(press.pointerId);
    this.follow(press, drag);
  }

  /** @param {PointerEvent} press */
  #awaitHold(press) {
    const over = new AbortController();
    const { signal } = over;
    for (const type of ["pointerup", "pointercancel", "pointerdown"])
      addEventListener(type, () => over.abort(), { capture: true, signal });
    /** @param {PointerEvent} event */
    const strays = ({ clientX, clientY }) => Math.hypot(clientX - press.clientX, clientY - press.clientY) > 2 * slack;
    addEventListener("pointermove", (event) => strays(event) && over.abort(), { signal });
    const pickUp = () => {
      const drag = !signal.aborted && this.current?.hold?.(this.pointerOf(press));
      over.abort();
      if (drag) this.#take(press, drag);
    };
    // A busy page hands over waiting moves just before a frame, and they must get their say first.
    setTimeout(() => requestAnimationFrame(pickUp), holdMs);
  }

  /** @param {PointerEvent} event */
  #hover(event) {
    const { view } = this.#app;
    const { point, reach } = this.pointerOf(event);
    const target = isOnControl(event) ? undefined : view.featureAt(point, reach);
    if (target?.id !== view.hover.get()?.id || target?.kind !== view.hover.get()?.kind) view.hover.set(target);
  }

  #showCursor() {
    const { map, hover } = this.#app.view;
    map.getContainer().style.cursor = hover.get() ? "pointer" : (this.current?.cursor ?? "");
  }
}

function group() {
  return el("div", { class: "tool-group" });
}

/** @param {Event} event */
function isOnControl({ target }) {
  return target instanceof Element && target.closest(".leaflet-control") !== null;
}
