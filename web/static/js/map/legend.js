/** @import { App } from "../core/app.js" */
import { byId, el } from "../ui/dom.js";
import { colours } from "./colours.js";
import { legendEntries } from "./symbols.js";

/** @param {App} app */
export function install({ controls }) {
  const legend = controls.register("legend", "Legend", /** @type {HTMLDetailsElement} */ (byId("legend")));
  const side = 18;
  const rows = legendEntries.map(({ label, draw }) => {
    const canvas = el("canvas", { width: 2 * side, height: 2 * side, "aria-hidden": true });
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.scale(2, 2);
    colours.watch((theme) => {
      context.clearRect(0, 0, side, side);
      draw(context, theme, side / 2, side / 2);
    });
    return el("li", null, canvas, label);
  });
  legend.append(el("ul", null, rows, el("li", { class: "muted" }, "A larger user needs more.")));
  legend.open = innerWidth > 720 && innerHeight > 560;
}
