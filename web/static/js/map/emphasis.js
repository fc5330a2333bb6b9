/** @import { Feature, Position, Selection, Server } from "../core/types.js" */
/** @import { Frame } from "./scene.js" */
import { isServer } from "../core/document.js";
import { kinds } from "../core/edit.js";
import { sizeOf } from "../core/selection.js";
import { isCrowded } from "./scene.js";

/** A larger selection is marked faintly, or its marks would hide how it fares. */
const large = 50;

/**
 * @param {Frame} frame
 * @param {Selection} selection
 */
export function drawSelection(frame, selection) {
  const isLarge = sizeOf(selection) > large;
  if (isLarge) frame.context.globalAlpha = 0.25;
  drawRings(
    frame,
    isLarge ? { ...selection, users: thinned(frame, selection.users) } : selection,
    frame.colours.selected,
  );
}

/**
 * One user of each small square of the screen. A crowd's faint rings would add up to a black blot.
 * @param {Frame} frame
 * @param {Selection["users"]} ids
 */
function thinned({ doc, projection, serverSize }, ids) {
  const side = serverSize + 4;
  /** @type {Map<string, string>} */
  const bySquare = new Map();
  for (const id of ids) {
    const at = doc.users.get(id)?.geometry.coordinates;
    if (at) bySquare.set(`${Math.floor(projection.x(at) / side)} ${Math.floor(projection.y(at) / side)}`, id);
  }
  return [...bySquare.values()];
}

/**
 * Brings out the coverage and the links of these servers and users.
 * @param {Frame} frame
 * @param {Selection} chosen
 */
export function emphasise(frame, chosen) {
  const { context, projection, doc, layers, colours } = frame;
  const servers = new Set(chosen.servers);
  const users = new Set(chosen.users);
  if (servers.size + users.size === 0) return;
  if (sizeOf(chosen) > large) context.globalAlpha = 0.3;
  for (const id of servers) {
    const server = doc.servers.get(id);
    if (server) drawReach(frame, server, colours.server, servers.size <= 10);
  }
  context.strokeStyle = colours.edge;
  context.lineWidth = sizeOf(chosen) <= large ? 2 : 1;
  context.beginPath();
  for (const { id, properties } of layers.links.values()) {
    if (!users.has(id) && !servers.has(properties.server)) continue;
    const from = doc.users.get(id)?.geometry.coordinates;
    const to = doc.servers.get(properties.server)?.geometry.coordinates;
    if (!from || !to) continue;
    context.moveTo(projection.x(from), projection.y(from));
    context.lineTo(projection.x(to), projection.y(to));
  }
  context.stroke();
}

/**
 * Draws a server's coverage clearly; dashed if it is switched off.
 * @param {Frame} frame
 * @param {Server} server
 * @param {string} colour
 * @param {boolean} [tinted]
 */
export function drawReach({ context, projection }, { geometry, properties }, colour, tinted = true) {
  const at = geometry.coordinates;
  context.save();
  context.fillStyle = context.strokeStyle = colour;
  context.lineWidth = 1.5;
  if (properties.enabled === false) context.setLineDash([5, 5]);
  context.beginPath();
  context.arc(projection.x(at), projection.y(at), projection.pixels(properties.radius, at), 0, 2 * Math.PI);
  context.stroke();
  context.globalAlpha = 0.1;
  if (tinted && properties.enabled !== false) context.fill();
  context.restore();
}

/**
 * Rings a user, or frames a server.
 * @param {Frame} frame
 * @param {Feature} feature
 * @param {string} colour
 */
export function drawRing(frame, feature, colour) {
  const { context, projection, serverSize, userSize } = frame;
  const x = projection.x(feature.geometry.coordinates);
  const y = projection.y(feature.geometry.coordinates);
  if (!projection.shows(x, y, 20)) return;
  const [gap, width] = isCrowded(frame) ? [1, 1.25] : [3, 2];
  const half = Math.round(serverSize) + gap;
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.beginPath();
  if (isServer(feature)) context.rect(Math.round(x) - half, Math.round(y) - half, 2 * half, 2 * half);
  else context.arc(x, y, userSize(feature) * 1.2 + gap + 0.5, 0, 2 * Math.PI);
  context.stroke();
}

/**
 * @param {Frame} frame
 * @param {Selection} ids
 * @param {string} colour
 */
export function drawRings(frame, ids, colour) {
  for (const kind of kinds) {
    for (const id of ids[kind]) {
      const feature = frame.doc[kind].get(id);
      if (feature) drawRing(frame, feature, colour);
    }
  }
}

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
