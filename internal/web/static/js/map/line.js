/** @import { Position } from "../core/types.js" */
/** @import { Frame } from "./scene.js" */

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
