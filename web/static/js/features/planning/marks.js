/** @import { Position, Server } from "../../core/types.js" */
/** @import { Frame } from "../../map/scene.js" */
/** @import { LegendEntry } from "../../map/symbols.js" */
import { drawReach, drawRing } from "../../map/emphasis.js";
import { el } from "../../ui/dom.js";

/**
 * A row of a numbered list, whose number is on the map too.
 * @param {number} index
 * @param {(index: number) => void} point
 * @param {import("../../ui/dom.js").Child[]} content
 */
export function numberedRow(index, point, ...content) {
  return el(
    "li",
    { onpointerenter: () => point(index), onfocusin: () => point(index) },
    el("span", { class: "planning-number", "aria-hidden": true }, index + 1),
    content,
  );
}

/**
 * Numbers servers on the map, and shows the coverage of one.
 * @param {Frame} frame
 * @param {Server[]} servers
 * @param {number} pointedAt
 */
export function drawNumbered(frame, servers, pointedAt) {
  const { context, projection, colours, serverSize, doc } = frame;
  for (const [index, server] of [...servers.entries()].reverse()) {
    const at = server.geometry.coordinates;
    if (index === pointedAt) drawReach(frame, server, colours.highlight);
    // The number stands in for a new server, and above one that is there.
    const exists = doc.servers.has(server.id);
    if (exists) drawRing(frame, server, colours.highlight);
    drawNumber(context, colours, projection.x(at), projection.y(at) - (exists ? serverSize + 13 : 0), index + 1);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Frame["colours"]} colours
 * @param {number} x
 * @param {number} y
 */
function drawNumber(context, colours, x, y, number = 1, radius = 9) {
  context.font = `700 ${radius + 2}px system-ui, Inter, sans-serif`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.fillStyle = colours.highlight;
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
  context.fillStyle = colours.halo;
  context.fillText(String(number), x, y + 1);
}

/**
 * @param {Frame} frame
 * @param {Position[]} candidates
 */
export function drawCandidates({ context, projection, colours }, candidates) {
  for (const at of candidates) drawCross(context, colours, projection.x(at), projection.y(at));
}

/** @type {LegendEntry["draw"]} */
function drawCross(context, colours, x, y) {
  context.strokeStyle = colours.highlight;
  context.lineWidth = 1.5;
  context.beginPath();
  context.moveTo(x - 4, y);
  context.lineTo(x + 4, y);
  context.moveTo(x, y - 4);
  context.lineTo(x, y + 4);
  context.stroke();
}

/**
 * @param {Frame} frame
 * @param {string[]} users
 */
export function drawChosen({ context, projection, colours, doc }, users) {
  const places = users.flatMap((id) => doc.users.get(id) ?? []).map(({ geometry }) => geometry.coordinates);
  const pixels = places.map((at) => [projection.x(at), projection.y(at)]);
  drawHalos(context, colours, pixels);
}

/**
 * One path, so that a crowd is shaded evenly.
 * @param {CanvasRenderingContext2D} context
 * @param {Frame["colours"]} colours
 * @param {number[][]} pixels
 */
function drawHalos(context, colours, pixels, radius = 9) {
  context.save();
  context.globalAlpha = 0.25;
  context.fillStyle = colours.highlight;
  context.beginPath();
  for (const [x, y] of pixels) {
    context.moveTo(x + radius, y);
    context.arc(x, y, radius, 0, 2 * Math.PI);
  }
  context.fill();
  context.restore();
}

/** @type {LegendEntry} */
export const chosenEntry = { label: "User to serve", draw: (c, colours, x, y) => drawHalos(c, colours, [[x, y]], 7) };

/** @type {LegendEntry} */
export const candidateEntry = { label: "Candidate site", draw: drawCross };

/**
 * @param {string} label
 * @returns {LegendEntry}
 */
export const numberedEntry = (label) => ({ label, draw: (c, colours, x, y) => drawNumber(c, colours, x, y, 1, 7) });

/**
 * The servers that an offered edit puts.
 * @param {import("../../types/edit.js").Edit} edit
 */
export function serversIn(edit) {
  const { servers } = /** @type {import("../../core/types.js").Edit} */ (/** @type {unknown} */ (edit));
  return (servers?.put ?? []).map(({ feature }) => feature);
}

/** @param {Server[]} servers */
export const putting = (servers) => ({ servers: { put: servers.map((feature) => ({ feature })) } });
