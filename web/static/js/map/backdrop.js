/** @import { Bounds } from "./damage.js" */
/** @import { Frame, ServerMark, UserMark } from "./scene.js" */
import { el } from "../ui/dom.js";
import { Damage } from "./damage.js";
import { drawCoverage, drawLinks, drawSymbols, serverMark, userMark } from "./scene.js";

/** Up to so many in view, circles and links are drawn boldly. */
const few = { circles: 40, links: 150 };
/** Past this share of the canvas, drawing all of it is quicker than clipping. */
const mostDamage = 0.2;

/**
 * The scenario and its allocation, kept between frames. A drag changes little
 * of a city, so only the parts where a mark has changed are drawn again.
 */
export class Backdrop {
  #canvas = el("canvas");
  /** @type {Marks | undefined} */
  #drawn;

  /** Of the last frame. */
  get marks() {
    return this.#drawn ?? { users: [], servers: [] };
  }

  /** @param {Frame} frame */
  draw(frame) {
    const { width, height } = frame.context.canvas;
    if (width === 0 || height === 0) return;
    const before = this.#drawn;
    const marks = marksOf(frame, before);
    this.#drawn = marks;
    const damage = new Damage({ width, height });
    if (before?.look === marks.look) {
      addChanges(damage, before.users, marks.users, sameUser, userBounds);
      addChanges(damage, before.servers, marks.servers, sameSymbol, symbolBounds);
      addChanges(damage, before.servers, marks.servers, sameCircle, circleBounds);
    } else {
      if (this.#canvas.width !== width || this.#canvas.height !== height)
        Object.assign(this.#canvas, { width, height });
      damage.addAll();
    }
    if (damage.share > 0) this.#mend(frame, marks, damage);
    frame.context.resetTransform();
    frame.context.drawImage(this.#canvas, 0, 0);
  }

  /**
   * @param {Frame} frame
   * @param {Marks} marks
   * @param {Damage} damage
   */
  #mend(frame, marks, damage) {
    const context = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext("2d"));
    context.save();
    if (damage.share > mostDamage) damage.addAll();
    else context.clip(damage.outline());
    context.clearRect(0, 0, this.#canvas.width, this.#canvas.height);
    context.scale(devicePixelRatio, devicePixelRatio);
    const own = { ...frame, context };
    const circles = marks.circles.filter((server) => damage.touches(circleBounds(server)));
    const users = marks.users.filter((user) => damage.touches(userBounds(user)));
    const servers = marks.servers.filter((server) => damage.touches(symbolBounds(server)));
    drawCoverage(own, circles, marks.bold.circles);
    drawLinks(own, users, marks.bold.links);
    drawSymbols(own, users, servers);
    context.restore();
  }
}

/**
 * Draws the same straight onto the frame's own context, and returns the marks in view.
 * @param {Frame} frame
 */
export function drawWhole(frame) {
  const { users, servers, circles, bold } = marksOf(frame);
  const { projection } = frame;
  drawCoverage(frame, circles, bold.circles);
  const linked = users.filter(({ x, y, toX, toY }) => projection.shows(x, y, Math.hypot(toX - x, toY - y)));
  drawLinks(frame, linked, bold.links);
  drawSymbols(frame, users, servers);
  /** @param {{x: number, y: number}} mark */
  const inView = ({ x, y }) => projection.shows(x, y, 0);
  return { users: users.filter(inView), servers: servers.filter(inView) };
}

/**
 * @typedef {object} Marks
 * @property {string} look differs whenever everything must be drawn again
 * @property {{circles: boolean, links: boolean}} bold
 * @property {UserMark[]} users
 * @property {ServerMark[]} servers
 * @property {ServerMark[]} circles the servers whose coverage is in view
 */

/**
 * @param {Frame} frame
 * @param {Marks} [before]
 * @returns {Marks}
 */
function marksOf(frame, before) {
  const { doc, layers, projection } = frame;
  const servers = Array.from(doc.servers.values(), (server) => serverMark(frame, server));
  const circles = servers.filter(({ x, y, radius, off }) => !off && projection.shows(x, y, radius));
  const bold = { circles: circles.length <= few.circles, links: layers.links.size <= few.links };
  const look = JSON.stringify([projection, devicePixelRatio, frame.colours, frame.sizing, bold]);
  const linksHold =
    before?.look === look &&
    before.servers.length === servers.length &&
    before.servers.every((old, i) => old.id === servers[i].id && old.x === servers[i].x && old.y === servers[i].y);
  // Features are replaced and never changed, so the same ones give the same mark.
  const users = [];
  for (const user of doc.users.values()) {
    /** @type {UserMark | undefined} */
    const old = linksHold ? before.users[users.length] : undefined;
    users.push(old?.user === user && old.state === layers.users.get(user.id) ? old : userMark(frame, user));
  }
  return { look, bold, users, servers, circles };
}

/**
 * Damages where a changed mark was and where it is now.
 * @template Mark
 * @param {Damage} damage
 * @param {Mark[]} before
 * @param {Mark[]} after
 * @param {(a: Mark, b: Mark) => boolean} same
 * @param {(mark: Mark) => Bounds} boundsOf
 */
function addChanges(damage, before, after, same, boundsOf) {
  for (let i = 0; i < Math.max(before.length, after.length); i++) {
    if (i < before.length && i < after.length && (before[i] === after[i] || same(before[i], after[i]))) continue;
    if (i < before.length) damage.add(boundsOf(before[i]));
    if (i < after.length) damage.add(boundsOf(after[i]));
  }
}

/** @type {(a: UserMark, b: UserMark) => boolean} */
const sameUser = (a, b) =>
  a.x === b.x && a.y === b.y && a.toX === b.toX && a.toY === b.toY && a.size === b.size && a.status === b.status;

/** @type {(a: ServerMark, b: ServerMark) => boolean} */
const sameCircle = (a, b) =>
  a.x === b.x && a.y === b.y && a.radius === b.radius && a.off === b.off && a.used === b.used;

/** @type {(a: ServerMark, b: ServerMark) => boolean} */
const sameSymbol = (a, b) => sameCircle(a, b) && a.size === b.size && a.share === b.share;

/** @param {UserMark} user its symbol and its link */
function userBounds({ x, y, toX, toY, size }) {
  const margin = 1.5 * size + 2;
  return {
    left: Math.min(x, toX) - margin,
    top: Math.min(y, toY) - margin,
    right: Math.max(x, toX) + margin,
    bottom: Math.max(y, toY) + margin,
  };
}

/** @param {ServerMark} server */
const symbolBounds = (server) => around(server, server.size + 5);

/** @param {ServerMark} server */
const circleBounds = (server) => around(server, server.radius + 2);

/**
 * @param {{x: number, y: number}} middle
 * @param {number} reach
 */
const around = ({ x, y }, reach) => ({ left: x - reach, top: y - reach, right: x + reach, bottom: y + reach });
