/** @import { Frame } from "../../map/scene.js" */
import { isServer } from "../../core/document.js";
import { drawReach } from "../../map/emphasis.js";
import { number } from "../../ui/format.js";

const mostAmountLabels = 40;

/**
 * Outlines what each server that is off would cover.
 * @param {Frame} frame
 */
export function drawSpareSites(frame) {
  frame.context.globalAlpha = 0.6;
  for (const server of frame.doc.servers.values()) {
    if (server.properties.enabled === false) drawReach(frame, server, frame.colours.idle, false);
  }
}

/**
 * Writes each demand and capacity under its name, while there are few enough to work out by hand.
 * @param {Frame} frame
 */
export function drawAmounts({ context, projection, doc, colours, serverSize, userSize }) {
  if (doc.servers.size + doc.users.size > mostAmountLabels) return;
  const alike = new Set([...doc.users.values()].map(({ properties }) => String(properties.demand))).size === 1;
  Object.assign(context, { textBaseline: "middle", lineJoin: "round", lineWidth: 3, strokeStyle: colours.halo });
  for (const feature of [...doc.servers.values(), ...(alike ? [] : doc.users.values())]) {
    const at = feature.geometry.coordinates;
    const [amounts, gap] = isServer(feature)
      ? [feature.properties.capacity, serverSize + 5]
      : [feature.properties.demand, userSize(feature) + 6];
    const text = amounts.map((amount) => number(amount)).join(", ");
    context.font = "600 11px system-ui, Inter, sans-serif";
    context.fillStyle = isServer(feature) ? colours.server : colours.label;
    context.strokeText(text, projection.x(at) + gap, projection.y(at) + 13);
    context.fillText(text, projection.x(at) + gap, projection.y(at) + 13);
  }
}
