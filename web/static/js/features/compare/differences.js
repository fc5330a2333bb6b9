/** @import { Layers, Position } from "../../core/types.js" */
/** @import { Frame } from "../../map/scene.js" */
import { drawRings } from "../../map/emphasis.js";
import { drawSymbols, isCrowded, serverMark, userMark } from "../../map/scene.js";
import { el } from "../../ui/dom.js";
import { count } from "../../ui/format.js";

/**
 * An allocation as comparisons see it. A user's value is its server, and a
 * server's is its own id while it is used. Otherwise the value is empty.
 * @typedef {{at: Position, value: string}} Entry
 * @typedef {{users: Map<string, Entry>, servers: Map<string, Entry>}} Picture
 */

/**
 * The ids that only one of two pictures serves or uses, and the users that both serve, on different servers.
 * @typedef {{gained: string[], lost: string[]}} Split
 * @typedef {{users: Split, servers: Split, switched: string[]}} Differences
 */

/**
 * @param {Layers} layers
 * @returns {Picture}
 */
export function pictureOf(layers) {
  /** @type {Picture} */
  const picture = { users: new Map(), servers: new Map() };
  for (const { id, geometry, properties } of layers.users.values()) {
    picture.users.set(id, { at: geometry.coordinates, value: properties.server ?? "" });
  }
  for (const { id, geometry, properties } of layers.servers.values()) {
    picture.servers.set(id, { at: geometry.coordinates, value: properties.users > 0 ? id : "" });
  }
  return picture;
}

/**
 * @param {Picture} from
 * @param {Picture} to
 * @returns {Differences}
 */
export function differences(from, to) {
  /** @type {(a: Map<string, Entry>, b: Map<string, Entry>) => string[]} */
  const only = (a, b) => [...a.keys()].filter((id) => a.get(id)?.value && !b.get(id)?.value);
  const switched = [...to.users.keys()].filter((id) => {
    const [before, after] = [from.users.get(id)?.value, to.users.get(id)?.value];
    return before && after && before !== after;
  });
  return {
    users: { gained: only(to.users, from.users), lost: only(from.users, to.users) },
    servers: { gained: only(to.servers, from.servers), lost: only(from.servers, to.servers) },
    switched,
  };
}

/**
 * Boldly marks what only one side serves or uses, and faintly the users on another server.
 * @param {Frame} frame
 * @param {Differences} found
 */
export function drawDifferences(frame, found) {
  const { context, projection, colours, doc } = frame;
  const [users, servers] = [found.users, found.servers].map(({ gained, lost }) => [...gained, ...lost]);
  if (isCrowded(frame) && users.length + servers.length > 0) {
    // Marks alone would be lost, so all else fades.
    context.save();
    Object.assign(context, { globalCompositeOperation: "destination-out", globalAlpha: 0.6 });
    context.fillRect(0, 0, projection.width, projection.height);
    context.restore();
    drawSymbols(
      frame,
      users.flatMap((id) => doc.users.get(id) ?? []).map((user) => userMark(frame, user)),
      servers.flatMap((id) => doc.servers.get(id) ?? []).map((server) => serverMark(frame, server)),
    );
  }
  drawRings(frame, { users, servers }, colours.highlight);
  // Hundreds of these would drown the marks that matter more.
  context.globalAlpha = found.switched.length > 60 ? 0.18 : 0.45;
  drawRings(frame, { users: found.switched, servers: [] }, colours.highlight);
}

/**
 * The key to the marks, with their counts.
 * @param {Differences} found
 * @param {string} from as in "only by MCF"
 * @param {string} to
 */
export function differenceKey({ users, servers, switched }, from, to) {
  /** @type {(mark: string, text: string) => HTMLElement} */
  const line = (mark, text) => el("li", { "data-mark": mark }, text);
  return el(
    "ul",
    { class: "compare-key small" },
    line("user", `${count(users.lost.length, "user")} served only ${from}, ${users.gained.length} only ${to}`),
    line("server", `${count(servers.lost.length, "server")} used only ${from}, ${servers.gained.length} only ${to}`),
    line("switched", `${count(switched.length, "user")} on another server`),
  );
}
