/** @import { App } from "../core/app.js" */
/** @import { ScenarioDocument } from "../core/document.js" */
/** @import { Position, Server, User } from "../core/types.js" */
import { hasPrice, priceOf } from "../core/price.js";

/**
 * The low, medium and high demand of new users: the paper's, unless the scenario's users have others.
 * @param {App} app
 */
export function demandLevels({ doc, boot }) {
  const paper = boot.levels.map((level) => doc.resources.map((_, k) => level[k % level.length]));
  const distinct = new Map(
    [...doc.users.values()].map(({ properties }) => [String(properties.demand), properties.demand]),
  );
  if ([...distinct.keys()].every((demand) => paper.some((level) => String(level) === demand))) return paper;
  const sorted = [...distinct.values()].sort((a, b) => sum(a) - sum(b));
  return [sorted[0], sorted[sorted.length >> 1], sorted[sorted.length - 1]];
}

/** @param {number[]} amounts */
function sum(amounts) {
  return amounts.reduce((total, amount) => total + amount, 0);
}

/**
 * @param {string} id
 * @param {Position} coordinates
 * @param {number[]} demand
 * @returns {User}
 */
export function newUser(id, coordinates, demand) {
  return { type: "Feature", id, geometry: { type: "Point", coordinates }, properties: { kind: "user", demand } };
}

/**
 * A server with the scenario's median radius, capacities and price, or the paper's means.
 * @param {ScenarioDocument} doc
 * @param {Position} coordinates
 * @returns {Server}
 */
export function newServer(doc, coordinates) {
  const others = [...doc.servers.values()].map(({ properties }) => properties);
  const radius = median(others.map((server) => server.radius)) ?? 125;
  const capacity = doc.resources.map((_, k) => median(others.map((server) => server.capacity[k])) ?? 35);
  const price = median([...doc.servers.values()].filter(hasPrice).map(priceOf).filter(Number.isFinite));
  const [id] = doc.newIds("servers");
  return {
    type: "Feature",
    id,
    geometry: { type: "Point", coordinates },
    properties: { kind: "server", radius, capacity, ...(price !== undefined && { price }) },
  };
}

/** @param {number[]} values */
function median(values) {
  return values.sort((a, b) => a - b).at(values.length >> 1);
}
