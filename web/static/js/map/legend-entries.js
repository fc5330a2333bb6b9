/** @import { Colours } from "./colours.js" */
/** @import { ServerMark, UserMark } from "./scene.js" */
/** @import { LegendEntry } from "./symbols.js" */
import { drawServer, drawUser } from "./symbols.js";

/**
 * @typedef {object} Presence
 * @property {(marks: {users: UserMark[], servers: ServerMark[]}) => boolean} among whether any of these is drawn so
 * @property {boolean} [setting] the page may leave it out for lack of room
 * @property {boolean} [rare] the page lists it only while it is drawn
 */

/**
 * @param {string} label
 * @param {import("../core/types.js").Status | undefined} status
 * @returns {LegendEntry & Presence}
 */
function user(label, status) {
  return {
    label,
    draw: (context, colours, x, y) => drawUser(context, colours, { x, y, size: 4.5, status }),
    among: ({ users }) => users.some((mark) => mark.status === status),
  };
}

/**
 * @param {string} label
 * @param {{used: boolean, off: boolean}} look
 * @returns {LegendEntry & Presence}
 */
function server(label, { used, off }) {
  return {
    label,
    draw: (context, colours, x, y) => drawServer(context, colours, { x, y, size: 6, share: 0.6, used, off }),
    setting: !off,
    among: ({ servers }) => servers.some((mark) => mark.used === used && mark.off === off),
  };
}

/**
 * A row whose symbol is a line, or a ring.
 * @param {string} label
 * @param {keyof Colours} colour
 * @param {{shape?: "line" | "circle" | "square", width?: number, dashed?: boolean, alpha?: number}} [style]
 * @returns {LegendEntry}
 */
export function outlineEntry(label, colour, { shape = "line", width = 1.5, dashed, alpha = 1 } = {}) {
  return {
    label,
    draw(context, colours, x, y) {
      context.save();
      Object.assign(context, { strokeStyle: colours[colour], lineWidth: width, globalAlpha: alpha });
      context.setLineDash(dashed ? [2, 2] : []);
      context.beginPath();
      if (shape === "circle") context.arc(x, y, 7, 0, 2 * Math.PI);
      else if (shape === "square") context.rect(x - 6, y - 6, 12, 12);
      else {
        context.moveTo(x - 8, y + 4);
        context.lineTo(x + 8, y - 4);
      }
      context.stroke();
      context.restore();
    },
  };
}

/** What the scene itself draws. @type {(LegendEntry & Presence)[]} */
export const sceneEntries = [
  user("User on the edge (larger needs more)", "edge"),
  user("Not served, though covered", "cloud"),
  user("Not served: out of coverage", "uncovered"),
  { ...user("User not placed yet", undefined), rare: true },
  server("Server, filled to its load", { used: true, off: false }),
  server("Unused server", { used: false, off: false }),
  { ...server("Server switched off", { used: false, off: true }), rare: true },
  {
    ...outlineEntry("A server's coverage", "server", { shape: "circle", width: 1, alpha: 0.7 }),
    setting: true,
    among: ({ servers }) => servers.some(({ off }) => !off),
  },
  {
    ...outlineEntry("From a user to its server", "edge", { alpha: 0.7 }),
    setting: true,
    among: ({ users }) => users.some(({ status }) => status === "edge"),
  },
];
