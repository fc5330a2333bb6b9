/** @import { Feature, Position } from "../core/types.js" */
/** @import { Frame } from "./scene.js" */
import { drawLabel } from "./emphasis.js";

/**
 * Joins two positions: with a bold line, or a thin dashed one.
 * @param {Frame} frame
 * @param {Position} from
 * @param {Position} to
 * @param {{colour: string, dashed?: boolean}} style
 */
export function drawLine({ context, projection }, from, to, { colour, dashed }) {
  context.save();
  context.strokeStyle = colour;
  context.lineWidth = dashed ? 1.5 : 3;
  context.setLineDash(dashed ? [4, 4] : []);
  context.beginPath();
  context.moveTo(projection.x(from), projection.y(from));
  context.lineTo(projection.x(to), projection.y(to));
  context.stroke();
  context.restore();
}

/**
 * Writes ids beside features. Where two would run together, the earlier one is written alone.
 * @param {Frame} frame
 * @param {{feature: Feature, colour: string}[]} named
 */
export function drawNames(frame, named) {
  const { projection } = frame;
  /** @type {{x: number, y: number}[]} */
  const written = [];
  for (const { feature, colour } of named) {
    const [x, y] = [projection.x(feature.geometry.coordinates), projection.y(feature.geometry.coordinates)];
    if (written.some((other) => Math.abs(other.x - x) < 36 && Math.abs(other.y - y) < 13)) continue;
    written.push({ x, y });
    drawLabel(frame, feature, feature.id.slice(0, 16), colour);
  }
}
