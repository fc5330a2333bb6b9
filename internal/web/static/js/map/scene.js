/** @import { Feature, Layers, Server, User } from "../core/types.js" */
/** @import { ScenarioDocument } from "../core/document.js" */
/** @import { Colours } from "./colours.js" */
/** @import { Projection } from "./projection.js" */
import { drawServer, drawUser, tightestShare } from "./symbols.js";

/**
 * What painters draw with. Positions come from the document, so that what is
 * dragged stays under the pointer; everything about the allocation comes from the layers.
 * @typedef {object} Frame
 * @property {CanvasRenderingContext2D} context
 * @property {Projection} projection
 * @property {Colours} colours
 * @property {ScenarioDocument} doc
 * @property {Layers} layers
 * @property {number} serverSize half the side of a server's square
 * @property {(user: User) => number} userSize
 * @property {Map<Feature, import("./labels.js").Box>} labels where names are written so far
 */

/**
 * Symbols shrink as the map gets crowded, and a user's grows with its demand.
 * @param {ScenarioDocument} doc
 * @param {Projection} projection
 */
export function symbolSizes(doc, projection) {
  const largest = doc.resources.map(() => 0);
  let inView = 0;
  for (const { geometry, properties } of doc.users.values()) {
    for (let k = 0; k < largest.length; k++) largest[k] = Math.max(largest[k], properties.demand[k]);
    if (projection.shows(projection.x(geometry.coordinates), projection.y(geometry.coordinates), 0)) inView++;
  }
  const [first] = doc.servers.values();
  const reach = first ? projection.pixels(first.properties.radius, first.geometry.coordinates) : 100;
  const spacing = Math.sqrt((projection.width * projection.height) / (inView + 1));
  const unit = Math.max(1.3, Math.min(7, 0.85 * spacing ** 0.45, 0.6 + reach / 17));
  return {
    serverSize: Math.max(2, Math.min(11, 1.8 * unit)),
    /** @param {User} user */
    userSize({ properties: { demand } }) {
      let share = 0;
      for (let k = 0; k < largest.length; k++) if (largest[k] > 0) share += demand[k] / largest[k];
      return unit * (0.5 + (0.7 * share) / largest.length);
    },
  };
}

/**
 * Whether symbols have shrunk so far that marks around them run together.
 * @param {Frame} frame
 */
export function isCrowded({ serverSize }) {
  return serverSize < 4.5;
}

/** Beyond so many circles in view, their tint would only be a slow fog. */
const mostTinted = 40;

/** @param {Frame} frame */
export function drawCoverage({ context, projection, colours, doc, layers }) {
  const circles = [];
  for (const { id, geometry, properties } of doc.servers.values()) {
    const at = geometry.coordinates;
    const [x, y, radius] = [projection.x(at), projection.y(at), projection.pixels(properties.radius, at)];
    if (properties.enabled === false || !projection.shows(x, y, radius)) continue;
    circles.push({ x, y, radius, colour: layers.servers.get(id)?.properties.users ? colours.server : colours.idle });
  }
  const few = circles.length <= mostTinted;
  context.lineWidth = 1 / devicePixelRatio;
  for (const { x, y, radius, colour } of circles) {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fillStyle = context.strokeStyle = colour;
    context.globalAlpha = Math.min(1, (few ? 0.45 : 0.2) * devicePixelRatio);
    context.stroke();
    context.globalAlpha = 0.05;
    if (few) context.fill();
  }
}

/** @param {Frame} frame */
export function drawLinks({ context, projection, colours, doc, layers }) {
  const few = layers.links.size < 150;
  context.strokeStyle = colours.edge;
  // A line of one device pixel is many times quicker to draw than a wider one.
  context.lineWidth = few ? 1.5 : 1 / devicePixelRatio;
  context.globalAlpha = few ? 0.6 : Math.min(1, 0.42 * devicePixelRatio);
  context.beginPath();
  for (const { id, properties } of layers.links.values()) {
    const from = doc.users.get(id)?.geometry.coordinates;
    const to = doc.servers.get(properties.server)?.geometry.coordinates;
    if (!from || !to) continue;
    const [x0, y0, x1, y1] = [projection.x(from), projection.y(from), projection.x(to), projection.y(to)];
    if (!projection.shows(x0, y0, Math.abs(x1 - x0) + Math.abs(y1 - y0))) continue;
    context.moveTo(x0, y0);
    context.lineTo(x1, y1);
  }
  context.stroke();
}

/**
 * @param {Frame} frame
 * @param {Iterable<User>} [users]
 */
export function drawUsers({ context, projection, colours, doc, layers, userSize }, users = doc.users.values()) {
  for (const user of users) {
    const x = projection.x(user.geometry.coordinates);
    const y = projection.y(user.geometry.coordinates);
    if (!projection.shows(x, y, 12)) continue;
    drawUser(context, colours, { x, y, size: userSize(user), status: layers.users.get(user.id)?.properties.status });
  }
}

/**
 * @param {Frame} frame
 * @param {Iterable<Server>} [servers]
 */
export function drawServers({ context, projection, colours, doc, layers, serverSize }, servers = doc.servers.values()) {
  for (const { id, geometry, properties } of servers) {
    const x = projection.x(geometry.coordinates);
    const y = projection.y(geometry.coordinates);
    if (!projection.shows(x, y, 14)) continue;
    const state = layers.servers.get(id)?.properties;
    const share = state ? tightestShare(state.load, state.capacity) : 0;
    const off = properties.enabled === false;
    drawServer(context, colours, { x, y, size: serverSize, used: !off && Boolean(state?.users), share, off });
  }
}
