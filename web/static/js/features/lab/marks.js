/** @import { Feature, Scenario } from "../../core/types.js" */
/** @import { Frame } from "../../map/scene.js" */
import { amountsOf, isServer } from "../../core/document.js";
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
 * What to write under each name: the capacity or demand, if there are few enough to work out by hand.
 * @param {Scenario} scenario
 * @returns {(feature: Feature) => string}
 */
export function amountNotes({ features }) {
  if (features.length > mostAmountLabels) return () => "";
  const demands = new Set(features.filter((feature) => !isServer(feature)).map((user) => String(amountsOf(user))));
  return (feature) => {
    // The sheet gives a demand that all users share.
    const usual = !isServer(feature) && demands.size === 1 && demands.has(String(amountsOf(feature)));
    return (usual ? [] : amountsOf(feature)).map((amount) => number(amount)).join(", ");
  };
}
