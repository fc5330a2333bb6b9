/** @import { ScenarioDocument } from "../core/document.js" */
/** @import { Position } from "../core/types.js" */
import { position } from "../core/edit.js";
import { metresPerDegree } from "../map/projection.js";
import { newUser } from "./new-features.js";

/** The shares of low, medium and high demand. */
export const mixes = {
  even: { label: "An even mix", shares: [1, 1, 1] },
  light: { label: "Mostly low", shares: [7, 2, 1] },
  heavy: { label: "Mostly high", shares: [1, 2, 7] },
  low: { label: "All low", shares: [1, 0, 0] },
  medium: { label: "All medium", shares: [0, 1, 0] },
  high: { label: "All high", shares: [0, 0, 1] },
};

/** @typedef {{people: number, spread: number, mix: keyof typeof mixes}} Crowd its spread is a radius in metres */

/**
 * New users, spread evenly over a disc. The demands keep the mix's shares as nearly as their number allows.
 * @param {ScenarioDocument} doc
 * @param {Position} middle
 * @param {Crowd} crowd
 * @param {number[][]} levels
 * @param {() => number} [random]
 */
export function newCrowd(doc, [lon, lat], { people, spread, mix }, levels, random = Math.random) {
  const deck = mixes[mix].shares.flatMap((share, level) => Array(share).fill(level));
  const first = Math.floor(random() * deck.length);
  return doc.newIds("users", people).map((id, i) => {
    const [angle, degrees] = [random() * 2 * Math.PI, (Math.sqrt(random()) * spread) / metresPerDegree];
    const east = (degrees * Math.cos(angle)) / Math.cos((lat * Math.PI) / 180);
    return newUser(id, position(lon + east, lat + degrees * Math.sin(angle)), levels[deck[(first + i) % deck.length]]);
  });
}

/**
 * A crowd that matters to a scenario without swamping it: a quarter of its users, from 5 to 200.
 * @param {ScenarioDocument} doc
 */
export function usualCrowd({ users }) {
  return users.size === 0 ? 50 : Math.max(5, Math.min(200, 5 * Math.round(users.size / 20)));
}
