/** @import { App } from "../../core/app.js" */
/** @import { Feature, Layers } from "../../core/types.js" */
/** @import { Frame } from "../../map/scene.js" */
/** @import { Step, Trace } from "./decision.js" */
import { layersOf } from "../../core/layers.js";
import { drawLine, drawReach, drawRing } from "../../map/emphasis.js";
import { drawNames } from "../../map/labels.js";
import { outlineEntry } from "../../map/legend-entries.js";

/**
 * The solver's first decisions as layers. Users whose turn is still to come are left out, and so drawn hollow.
 * @param {App} app
 * @param {Trace} trace
 * @param {number} steps
 * @returns {Layers}
 */
export function layersAt({ doc, live }, trace, steps) {
  const decided = trace.users.slice(0, steps);
  const uncovered = new Set(decided.filter((id) => live.layers.users.get(id)?.properties.status === "uncovered"));
  return layersOf(doc, new Map(decided.map((id, i) => [id, trace.servers[i]])), uncovered);
}

export const stepEntries = [
  outlineEntry("This step's user and its server", "highlight", { width: 3 }),
  outlineEntry("Another server with room", "server", { dashed: true }),
  outlineEntry("A server that is too full", "cloud", { dashed: true }),
];

/**
 * Joins the user to its candidates: boldly to the chosen one, and in the cloud's colour to those that are too full.
 * @param {Frame} frame
 * @param {Step} step
 */
export function drawStep(frame, step) {
  const { doc, colours } = frame;
  const user = step.user && doc.users.get(step.user);
  if (!user) return;
  /** @type {{feature: Feature, colour: string}[]} */
  const named = [{ feature: user, colour: colours.highlight }];
  for (const { id, short } of step.candidates) {
    const server = doc.servers.get(id);
    if (!server) continue;
    const chosen = id === step.server;
    const colour = chosen ? colours.highlight : short ? colours.cloud : colours.server;
    drawLine(frame, user.geometry.coordinates, server.geometry.coordinates, { colour, dashed: !chosen });
    drawRing(frame, server, colour);
    named.push({ feature: server, colour });
    if (chosen) drawReach(frame, server, colour);
  }
  drawRing(frame, user, colours.highlight);
  drawNames(frame, named);
}
