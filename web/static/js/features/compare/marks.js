/** @import { Colours } from "../../map/colours.js" */
/** @import { Frame } from "../../map/scene.js" */
/** @import { LegendEntry } from "../../map/symbols.js" */
/** @import { Baseline } from "./baseline.js" */
/** @import { Differences } from "./differences.js" */
import { kinds, samePlace } from "../../core/edit.js";
import { drawLine, drawRings } from "../../map/emphasis.js";
import { outlineEntry } from "../../map/legend-entries.js";
import { drawSymbols, isCrowded, serverMark, userMark } from "../../map/scene.js";

/**
 * What one map marks.
 * @typedef {object} Marking
 * @property {Differences} found
 * @property {{lost: string, gained: string, servers: string}} words for the legend
 * @property {boolean} [hollow] for the baseline, where nothing has happened yet
 */

/** Beyond so many, faint rings would drown the marks that matter more. */
const mostSwitched = 60;
/** Beyond so many, as when everyone walks, traces would only cover the map. */
const mostTraces = 200;

/**
 * A loser is a red diamond with a minus, and a gainer a green disc with a plus.
 * @param {CanvasRenderingContext2D} context
 * @param {Colours} colours
 * @param {{x: number, y: number, size: number, fate: "lost" | "gained", hollow?: boolean}} badge
 */
function drawBadge(context, colours, { x, y, size, fate, hollow }) {
  context.beginPath();
  if (fate === "gained") context.arc(x, y, size, 0, 2 * Math.PI);
  else
    for (const [dx, dy] of [
      [0, -1],
      [1, 0],
      [0, 1],
      [-1, 0],
    ])
      context.lineTo(x + 1.3 * size * dx, y + 1.3 * size * dy);
  context.closePath();
  context.strokeStyle = hollow ? colours[fate] : colours.halo;
  context.lineWidth = hollow ? Math.min(2.5, size / 3) : 2;
  context.stroke();
  if (hollow) return;
  context.fillStyle = colours[fate];
  context.fill();
  const [arm, half] = [0.6 * size, Math.max(0.7, 0.14 * size)];
  context.fillStyle = colours.halo;
  context.fillRect(x - arm, y - half, 2 * arm, 2 * half);
  if (fate === "gained") context.fillRect(x - half, y - arm, 2 * half, 2 * arm);
}

/**
 * @param {Frame} frame
 * @param {Marking} marking
 */
export function drawDifferences(frame, { found, hollow }) {
  const { context, projection, colours, doc } = frame;
  /** @param {string[]} ids */
  const users = (ids) => ids.flatMap((id) => doc.users.get(id) ?? []).map((user) => userMark(frame, user));
  const servers = [...found.closed, ...found.opened];
  const changed = [...found.lost, ...found.gained];
  const crowded = isCrowded(frame) || doc.users.size > 300;
  if (crowded && changed.length + found.arrived.length + servers.length > 0) {
    // Marks alone would be lost, so all else fades.
    Object.assign(context, { fillStyle: colours.ground, globalAlpha: 0.55 });
    context.fillRect(0, 0, projection.width, projection.height);
    context.globalAlpha = 1;
    const off = [...doc.servers.values()].filter(({ properties }) => properties.enabled === false);
    const kept = [...off, ...servers.flatMap((id) => doc.servers.get(id) ?? [])];
    drawSymbols(
      frame,
      users([...changed, ...found.arrived]),
      kept.map((server) => serverMark(frame, server)),
    );
  }
  drawRings(frame, { users: [], servers }, colours.highlight);
  context.globalAlpha = 0.45;
  if (found.switched.length <= mostSwitched)
    drawRings(frame, { users: found.switched, servers: [] }, colours.highlight);
  context.globalAlpha = 1;

  // As large as they can be while together they cover no more than a thirtieth of the map.
  const room = Math.sqrt((projection.width * projection.height) / (100 * changed.length));
  const size = Math.max(3, Math.min(9, 2.5 + frame.serverSize, room));
  for (const fate of /** @type {const} */ (["gained", "lost"])) {
    for (const { x, y, size: own } of users(found[fate])) {
      if (!projection.shows(x, y, 30)) continue;
      if (hollow || !crowded)
        drawBadge(context, colours, { x, y, size: Math.max(size, 1.2 * own + (crowded ? 2 : 5)), fate, hollow: true });
      // Where there is room, the user's own symbol stays in sight.
      if (!hollow)
        drawBadge(context, colours, crowded ? { x, y, size, fate } : { x: x - own - 7, y: y - own - 7, size: 7, fate });
    }
  }
}

/**
 * @param {Marking} marking
 * @returns {LegendEntry[]}
 */
export function differenceEntries({ found, words, hollow }) {
  /** @type {(fate: "lost" | "gained") => LegendEntry} */
  const badge = (fate) => ({
    label: words[fate],
    draw: (context, colours, x, y) => drawBadge(context, colours, { x, y, size: hollow ? 5.5 : 6.5, fate, hollow }),
  });
  const entries = [
    found.lost.length > 0 && badge("lost"),
    found.gained.length > 0 && badge("gained"),
    found.closed.length + found.opened.length > 0 &&
      outlineEntry(words.servers, "highlight", { shape: "square", width: 2 }),
    found.switched.length > 0 &&
      found.switched.length <= mostSwitched &&
      outlineEntry("On another server", "highlight", { shape: "circle", width: 2, alpha: 0.45 }),
  ];
  return entries.flatMap((entry) => entry || []);
}

/**
 * Where features stood that have since moved or gone.
 * @param {Baseline} baseline
 * @param {Frame["doc"]} doc
 */
export function tracesOf(baseline, doc) {
  return kinds.flatMap((kind) => {
    const traces = [];
    for (const { id, geometry } of baseline[kind].values()) {
      const [at, now] = [geometry.coordinates, doc[kind].get(id)?.geometry.coordinates];
      if (!samePlace(at, now) && traces.push({ kind, at, now }) > mostTraces) return [];
    }
    return traces;
  });
}

export const traceEntry = outlineEntry("Where it stood in the baseline", "label", { shape: "circle", dashed: true });

/**
 * @param {Frame} frame
 * @param {ReturnType<typeof tracesOf>} traces
 */
export function drawTraces(frame, traces) {
  const { context, projection, colours, serverSize } = frame;
  context.strokeStyle = colours.label;
  context.lineWidth = 1.5;
  context.setLineDash([2, 2]);
  for (const { kind, at, now } of traces) {
    const [x, y] = [projection.x(at), projection.y(at)];
    context.beginPath();
    if (kind === "servers") context.rect(x - serverSize, y - serverSize, 2 * serverSize, 2 * serverSize);
    else context.arc(x, y, 0.6 * serverSize, 0, 2 * Math.PI);
    context.stroke();
    if (now) drawLine(frame, at, now, { colour: colours.label, dashed: true });
  }
}
