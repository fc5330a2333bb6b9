// How each thing looks. The map, the legend and exported pictures all draw with these.

/** @import { Status } from "../core/types.js" */
/** @import { Colours } from "./colours.js" */

/**
 * A dot on the edge, a triangle in the cloud, a cross out of coverage, and a ring while unknown.
 * @param {CanvasRenderingContext2D} context
 * @param {Colours} colours
 * @param {{x: number, y: number, size: number, status?: Status}} user
 */
export function drawUser(context, colours, { x, y, size, status }) {
  context.beginPath();
  if (status === "cloud") {
    context.moveTo(x, y - 1.45 * size);
    context.lineTo(x + 1.3 * size, y + 0.9 * size);
    context.lineTo(x - 1.3 * size, y + 0.9 * size);
  } else if (status === "uncovered") {
    const arm = 0.85 * size;
    context.moveTo(x - arm, y - arm);
    context.lineTo(x + arm, y + arm);
    context.moveTo(x + arm, y - arm);
    context.lineTo(x - arm, y + arm);
  } else {
    context.arc(x, y, size, 0, 2 * Math.PI);
  }
  if (status === "edge" || status === "cloud") {
    context.fillStyle = colours[status];
    context.fill();
  } else {
    context.strokeStyle = colours[status ?? "idle"];
    context.lineWidth = Math.max(1, size * 0.45);
    context.stroke();
  }
}

/**
 * A square that fills from below with the share of its tightest resource that is taken.
 * @param {CanvasRenderingContext2D} context
 * @param {Colours} colours
 * @param {{x: number, y: number, size: number, used: boolean, share: number, off?: boolean}} server
 */
export function drawServer(context, colours, { x, y, size, used, share, off }) {
  const half = Math.round(size);
  const [left, top, side] = [Math.round(x) - half, Math.round(y) - half, 2 * half];
  const border = half > 4 ? 2 : 1;
  const inside = side - 2 * border;
  context.fillStyle = used ? colours.server : colours.idle;
  context.fillRect(left, top, side, side);
  context.fillStyle = colours.halo;
  context.fillRect(left + border, top + border, inside, inside);
  if (off) {
    context.strokeStyle = colours.uncovered;
    context.lineWidth = border;
    context.beginPath();
    context.moveTo(left - 2, top + side + 2);
    context.lineTo(left + side + 2, top - 2);
    context.stroke();
  } else if (used) {
    const gap = half > 5 ? 1 : 0;
    const width = inside - 2 * gap;
    const height = Math.max(1, width * Math.min(1, share));
    context.fillStyle = colours.server;
    context.fillRect(left + border + gap, top + side - border - gap - height, width, height);
  }
}

/**
 * The largest share of any resource that a load takes.
 * @param {number[]} load
 * @param {number[]} capacity
 */
export function tightestShare(load, capacity) {
  return load.reduce((most, amount, k) => Math.max(most, capacity[k] > 0 ? amount / capacity[k] : 0), 0);
}

/**
 * A row of the legend. It draws its symbol around a point.
 * @typedef {{label: string, draw: (context: CanvasRenderingContext2D, colours: Colours, x: number, y: number) => void}} LegendEntry
 */
