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
 * @property {number} pixelRatio how many of the finest lines fit in a pixel
 * @property {ScenarioDocument} doc
 * @property {Layers} layers
 * @property {number} serverSize half the side of a server's square
 * @property {(user: User) => number} userSize
 * @property {string} sizing differs whenever these sizes do
 * @property {Map<Feature, import("./labels.js").Box>} labels where names are written so far
 */

/** No symbol reaches further from its middle, in pixels. */
const symbolReach = 16;
/** In pixels. Symbols shrink with the coverage circles, but below this size only for lack of room. */
const legible = 3;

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
  const byReach = 0.6 + reach / 17;
  const room =
    byReach < legible ? Math.max(byReach, Math.min(legible, roomAmongServers(doc, projection) / 12)) : byReach;
  // In steps, or one user leaving the view would change every symbol.
  const unit = Math.round(10 * Math.max(1.3, Math.min(7, 0.85 * spacing ** 0.45, room))) / 10;
  return {
    sizing: [unit, ...largest].join(),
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
 * The side, in pixels, of each feature's share of the box around the servers in view.
 * @param {ScenarioDocument} doc
 * @param {Projection} projection
 */
function roomAmongServers({ servers, users }, projection) {
  let [left, top, right, bottom] = [projection.width, projection.height, 0, 0];
  for (const { geometry } of servers.values()) {
    const [x, y] = [projection.x(geometry.coordinates), projection.y(geometry.coordinates)];
    if (!projection.shows(x, y, 0)) continue;
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  }
  return Math.sqrt((Math.max(0, right - left) * Math.max(0, bottom - top)) / (servers.size + users.size));
}

/**
 * Whether symbols have shrunk so far that marks around them run together.
 * @param {Frame} frame
 */
export function isCrowded({ serverSize }) {
  return serverSize < 4.5;
}

/** @typedef {ReturnType<typeof userMark>} UserMark */
/** @typedef {ReturnType<typeof serverMark>} ServerMark */

/**
 * All that decides a user's look, in pixels. Without a server, its link ends where it starts.
 * @param {Frame} frame
 * @param {User} user
 */
export function userMark({ projection, doc, layers, userSize }, user) {
  const state = layers.users.get(user.id);
  const to = state?.properties.server && doc.servers.get(state.properties.server)?.geometry.coordinates;
  const x = projection.x(user.geometry.coordinates);
  const y = projection.y(user.geometry.coordinates);
  const toX = to ? projection.x(to) : x;
  const toY = to ? projection.y(to) : y;
  return { x, y, toX, toY, size: userSize(user), status: state?.properties.status, user, state };
}

/**
 * All that decides a server's look, in pixels.
 * @param {Frame} frame
 * @param {Server} server
 */
export function serverMark({ projection, layers, serverSize }, { id, geometry: { coordinates }, properties }) {
  const state = layers.servers.get(id)?.properties;
  const off = properties.enabled === false;
  return {
    id,
    x: projection.x(coordinates),
    y: projection.y(coordinates),
    radius: projection.pixels(properties.radius, coordinates),
    size: serverSize,
    off,
    used: !off && Boolean(state?.users),
    share: state ? tightestShare(state.load, state.capacity) : 0,
  };
}

/**
 * @param {Frame} frame
 * @param {ServerMark[]} servers
 * @param {boolean} bold with a tint, which for many circles would only be a slow fog
 */
export function drawCoverage({ context, colours, pixelRatio }, servers, bold) {
  context.lineWidth = 1 / pixelRatio;
  for (const { x, y, radius, used } of servers) {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fillStyle = context.strokeStyle = used ? colours.server : colours.idle;
    context.globalAlpha = Math.min(1, (bold ? 0.45 : 0.2) * pixelRatio);
    context.stroke();
    context.globalAlpha = 0.05;
    if (bold) context.fill();
  }
  context.globalAlpha = 1;
}

/**
 * @param {Frame} frame
 * @param {UserMark[]} users
 * @param {boolean} bold
 */
export function drawLinks({ context, colours, pixelRatio }, users, bold) {
  context.strokeStyle = colours.edge;
  // A line of one device pixel is many times quicker to draw than a wider one.
  context.lineWidth = bold ? 1.5 : 1 / pixelRatio;
  context.globalAlpha = bold ? 0.6 : Math.min(1, 0.42 * pixelRatio);
  context.beginPath();
  for (const { x, y, toX, toY } of users) {
    if (x === toX && y === toY) continue;
    context.moveTo(x, y);
    context.lineTo(toX, toY);
  }
  context.stroke();
  context.globalAlpha = 1;
}

/**
 * @param {Frame} frame
 * @param {UserMark[]} users
 * @param {ServerMark[]} servers
 */
export function drawSymbols({ context, projection, colours }, users, servers) {
  for (const user of users) if (projection.shows(user.x, user.y, symbolReach)) drawUser(context, colours, user);
  for (const server of servers) {
    if (projection.shows(server.x, server.y, symbolReach)) drawServer(context, colours, server);
  }
}
