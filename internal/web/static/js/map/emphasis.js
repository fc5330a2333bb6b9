/** @import { Feature, Selection, Server } from "../core/types.js" */
/** @import { Frame } from "./scene.js" */
import { isServer } from "../core/document.js";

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
  for (const id of servers) {
    const server = doc.servers.get(id);
    if (server) drawReach(frame, server, colours.server, servers.size <= 10);
  }
  context.strokeStyle = colours.edge;
  context.lineWidth = servers.size + users.size <= 50 ? 2 : 1;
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
export function drawRing({ context, projection, serverSize, userSize }, feature, colour) {
  const x = projection.x(feature.geometry.coordinates);
  const y = projection.y(feature.geometry.coordinates);
  if (!projection.shows(x, y, 20)) return;
  const half = Math.round(serverSize) + 3;
  context.strokeStyle = colour;
  context.lineWidth = 2;
  context.beginPath();
  if (isServer(feature)) context.rect(Math.round(x) - half, Math.round(y) - half, 2 * half, 2 * half);
  else context.arc(x, y, userSize(feature) * 1.2 + 3.5, 0, 2 * Math.PI);
  context.stroke();
}

/**
 * Writes a short text beside a feature, with a halo that keeps it readable.
 * @param {Frame} frame
 * @param {Feature} feature
 * @param {string} text
 * @param {string} colour
 */
export function drawLabel({ context, projection, colours, serverSize, userSize }, feature, text, colour) {
  const x = projection.x(feature.geometry.coordinates) + (isServer(feature) ? serverSize + 5 : userSize(feature) + 6);
  const y = projection.y(feature.geometry.coordinates);
  context.font = `${isServer(feature) ? 600 : 400} 12px system-ui, Inter, sans-serif`;
  context.textAlign = "left";
  context.textBaseline = "middle";
  context.lineJoin = "round";
  context.lineWidth = 3;
  context.strokeStyle = colours.halo;
  context.strokeText(text, x, y);
  context.fillStyle = colour;
  context.fillText(text, x, y);
}

const mostLabels = 60;

/**
 * Names what is in view while there is little enough of it.
 * @param {Frame} frame
 */
export function drawIds(frame) {
  const { doc, projection, colours } = frame;
  let room = Math.min(mostLabels, (projection.width * projection.height) / 4000);
  for (const features of [doc.servers, doc.users]) {
    const inView = [];
    for (const feature of features.values()) {
      const at = feature.geometry.coordinates;
      if (projection.shows(projection.x(at), projection.y(at), 0) && inView.push(feature) > room) return;
    }
    room -= inView.length;
    const colour = features === doc.servers ? colours.server : colours.label;
    for (const feature of inView) drawLabel(frame, feature, feature.id.slice(0, 16), colour);
  }
}
