/** @import { App } from "../../core/app.js" */
/** @import { Feature, Layers } from "../../core/types.js" */
/** @import { Frame } from "../../map/scene.js" */
/** @import { Step, Trace } from "./decision.js" */
import { drawLine, drawReach, drawRing } from "../../map/emphasis.js";
import { drawNames } from "../../map/labels.js";

/**
 * The solver's first decisions as layers. Users whose turn is still to come are left out, and so drawn hollow.
 * @param {App} app
 * @param {Trace} trace
 * @param {number} steps
 * @returns {Layers}
 */
export function layersAt({ doc, live }, trace, steps) {
  /** @type {Layers} */
  const layers = { servers: new Map(), users: new Map(), links: new Map() };
  for (const server of doc.servers.values()) {
    const { radius, capacity, enabled = true } = server.properties;
    const properties = { radius, capacity, enabled, users: 0, load: capacity.map(() => 0) };
    layers.servers.set(server.id, { ...server, properties });
  }
  for (const [i, id] of trace.users.slice(0, steps).entries()) {
    const user = doc.users.get(id);
    const server = layers.servers.get(trace.servers[i]);
    if (!user) continue;
    if (!server) {
      const status = live.layers.users.get(id)?.properties.status === "uncovered" ? "uncovered" : "cloud";
      layers.users.set(id, { ...user, properties: { status } });
      continue;
    }
    const coordinates = [user.geometry.coordinates, server.geometry.coordinates];
    layers.users.set(id, { ...user, properties: { status: "edge", server: server.id } });
    layers.links.set(id, { ...user, geometry: { type: "LineString", coordinates }, properties: { server: server.id } });
    server.properties.users++;
    for (const [k, amount] of user.properties.demand.entries()) server.properties.load[k] += amount;
  }
  return layers;
}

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
