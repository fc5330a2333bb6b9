/** @import { Feature } from "../core/types.js" */
/** @import { Frame } from "./scene.js" */
import { isServer } from "../core/document.js";

/** @typedef {{x: number, y: number, width: number, height: number}} Box */

const mostLabels = 60;
const pixelsForEach = 4000;
const longestId = 16;
const lineHeight = 12;

/**
 * Names what is in view while there is little enough of it, and always what has a note.
 * @param {Frame} frame
 * @param {(feature: Feature) => string} [noteOf] gives a second line
 */
export function drawIds(frame, noteOf) {
  const { doc, projection, colours } = frame;
  let room = Math.min(mostLabels, (projection.width * projection.height) / pixelsForEach);
  /** @type {Feature[]} */
  const named = [];
  for (const features of [doc.servers, doc.users]) {
    const inView = [];
    for (const feature of features.values()) {
      if (room < 0 && !noteOf) break;
      const at = feature.geometry.coordinates;
      if (!projection.shows(projection.x(at), projection.y(at), 0)) continue;
      inView.push(feature);
      room--;
    }
    named.push(...(room >= 0 ? inView : inView.filter((feature) => noteOf?.(feature))));
  }
  const symbols = named.map((feature) => symbolOf(frame, feature));
  for (const feature of named) {
    const lines = [feature.id.slice(0, longestId), noteOf?.(feature) ?? ""].filter(Boolean);
    const { box } = clearestSide(frame, feature, lines, symbols);
    write(frame, feature, lines, box, isServer(feature) ? colours.server : colours.label);
  }
}

/**
 * Names these features too, the earlier ones first, as far as there is room between other names.
 * @param {Frame} frame
 * @param {{feature: Feature, colour: string}[]} named
 */
export function drawNames(frame, named) {
  for (const { feature, colour } of named) {
    if (frame.labels.has(feature)) continue;
    const lines = [feature.id.slice(0, longestId)];
    const { box, covered } = clearestSide(frame, feature, lines, []);
    if (covered === 0) write(frame, feature, lines, box, colour);
  }
}

/**
 * @param {Frame} frame
 * @param {Feature} feature
 * @returns {Box}
 */
function symbolOf({ projection, serverSize, userSize }, feature) {
  const half = (isServer(feature) ? serverSize : userSize(feature)) + 2;
  const at = feature.geometry.coordinates;
  return { x: projection.x(at) - half, y: projection.y(at) - half, width: 2 * half, height: 2 * half };
}

/**
 * Where a label covers least of the symbols and of other labels. Among equals, the right wins.
 * @param {Frame} frame
 * @param {Feature} feature
 * @param {string[]} lines
 * @param {Box[]} symbols
 */
function clearestSide(frame, feature, lines, symbols) {
  const { context, projection, labels } = frame;
  context.font = fontOf(feature);
  const width = Math.max(...lines.map((line) => context.measureText(line).width));
  const height = lines.length * lineHeight;
  const own = symbolOf(frame, feature);
  const xs = [own.x + own.width + 3, own.x - width - 3, own.x + (own.width - width) / 2];
  const ys = [own.y + (own.height - height) / 2, own.y - height - 1, own.y + own.height + 1];
  const obstacles = [...symbols, ...labels.values()];
  const view = { x: 0, y: 0, width: projection.width, height: projection.height };
  const sides = ys.flatMap((y, row) => xs.slice(0, row === 0 ? 2 : 3).map((x) => ({ x, y, width, height })));
  return sides
    .map((box) => {
      const outside = width * height - overlap(box, view);
      return { box, covered: Math.round(obstacles.reduce((sum, other) => sum + overlap(box, other), outside)) };
    })
    .reduce((best, side) => (side.covered < best.covered ? side : best));
}

/**
 * @param {Box} a
 * @param {Box} b
 */
function overlap(a, b) {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, across) * Math.max(0, down);
}

/** @param {Feature} feature */
function fontOf(feature) {
  return `${isServer(feature) ? 600 : 400} 12px system-ui, Inter, sans-serif`;
}

/**
 * A halo keeps the text readable over lines.
 * @param {Frame} frame
 * @param {Feature} feature
 * @param {string[]} lines
 * @param {Box} box
 * @param {string} colour
 */
function write({ context, colours, labels }, feature, lines, box, colour) {
  labels.set(feature, box);
  Object.assign(context, { font: fontOf(feature), textAlign: "center", textBaseline: "middle", fillStyle: colour });
  Object.assign(context, { lineJoin: "round", lineWidth: 3, strokeStyle: colours.halo });
  for (const [i, line] of lines.entries()) {
    const [x, y] = [box.x + box.width / 2, box.y + (i + 0.5) * lineHeight];
    context.strokeText(line, x, y);
    context.fillText(line, x, y);
  }
}
