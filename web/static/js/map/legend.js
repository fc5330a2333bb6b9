/** @import { App } from "../core/app.js" */
/** @import { LegendEntry } from "./symbols.js" */
import { byId, el, fill } from "../ui/dom.js";
import { colours } from "./colours.js";
import { sceneEntries } from "./legend-entries.js";

const side = 18;
/** A mark that comes and goes in a drag would shake the legend. */
const restMs = 200;

/**
 * The legend, which follows what is drawn.
 * @param {App} app
 */
export function install({ controls, view }) {
  const legend = controls.register("legend", "Legend", /** @type {HTMLDetailsElement} */ (byId("legend")));
  const list = legend.appendChild(el("ul"));
  let shown = "";
  let timer = 0;

  function show() {
    timer = 0;
    const marks = view.marks;
    const entries = [...sceneEntries.filter(({ rare, among }) => !rare || among(marks)), ...view.legendEntries()];
    const look = JSON.stringify([entries.map(({ label }) => label), colours.get()]);
    if (look !== shown) fill(list, entries.map(row));
    shown = look;
  }
  view.drawn.on(() => (timer ||= window.setTimeout(show, restMs)));
  show();

  // It is open where it hides little of the map, until the person decides.
  function fold() {
    const { x, y } = view.map.getSize();
    legend.open = innerWidth > 900 && x > 400 && y > 500;
  }
  fold();
  view.map.on("resize", fold);
  legend.querySelector("summary")?.addEventListener("click", () => view.map.off("resize", fold));
}

/** @param {LegendEntry & {setting?: boolean}} entry */
function row({ label, draw, setting }) {
  const canvas = el("canvas", { width: 2 * side, height: 2 * side, "aria-hidden": true });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.scale(2, 2);
  draw(context, colours.get(), side / 2, side / 2);
  return el("li", { class: setting ? "setting" : undefined }, canvas, label);
}
