/** @import { Plane } from "../core/plane.js" */
/** @import { Colours } from "./colours.js" */
/** @import { Projection } from "./projection.js" */
import { fromPlane, toPlane } from "../core/plane.js";
import { number, roundBelow } from "../ui/format.js";

/** Lines are at most so many pixels apart. */
const widestCell = 150;
/** Far from its middle, the plane's lines bend on the map. */
const pieces = 8;
/** In metres. Beyond this the plane has wrapped around the globe. */
const widestView = 5e6;

/**
 * Draws a plane's x and y as lines, with their values along the bottom and the left.
 * @param {CanvasRenderingContext2D} context
 * @param {Projection} projection
 * @param {Colours} colours
 * @param {Plane} plane
 */
export function drawGrid(context, projection, colours, plane) {
  const { width, height } = projection;
  const metresPerPixel = 1 / projection.pixels(1, projection.at(width / 2, height / 2));
  if (Math.max(width, height) * metresPerPixel > widestView) return;
  const step = roundBelow(widestCell * metresPerPixel);
  const [unit, length] = step >= 1000 ? ["km", 1000] : ["m", 1];
  const [low, high] = [projection.at(0, height), projection.at(width, 0)].map((corner) => toPlane(plane, corner));
  context.save();
  Object.assign(context, { strokeStyle: colours.idle, fillStyle: colours.label, lineWidth: 1 });
  Object.assign(context, { font: "11px system-ui, Inter, sans-serif", textBaseline: "bottom" });
  for (const axis of [0, 1]) {
    for (let line = Math.ceil(low[axis] / step); line * step <= high[axis]; line++) {
      const points = Array.from({ length: pieces + 1 }, (_, piece) => {
        const along = low[1 - axis] + ((high[1 - axis] - low[1 - axis]) * piece) / pieces;
        const at = fromPlane(plane, axis === 0 ? [line * step, along] : [along, line * step]);
        return { x: projection.x(at), y: projection.y(at) };
      });
      context.globalAlpha = line === 0 ? 0.8 : 0.3;
      context.beginPath();
      for (const { x, y } of points) context.lineTo(x, y);
      context.stroke();
      context.globalAlpha = 1;
      const [{ x, y }] = points;
      const clearOfCorner = axis === 0 ? x > 70 : y < height - 40;
      if (clearOfCorner)
        context.fillText(
          `${"xy"[axis]} ${number((line * step) / length + 0)} ${unit}`,
          x + 4,
          axis === 0 ? height - 18 : y - 2,
        );
    }
  }
  context.restore();
}
