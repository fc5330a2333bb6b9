/** @import { Choice } from "./types.js" */

/** @type {Choice} */
export const firstChoice = { solver: "mcf", seed: 1 };

/**
 * Another algorithm with the same settings, allocating afresh.
 * @param {string} solver
 * @param {Choice} settings
 * @param {boolean} [plans] whether a planning question stays
 * @returns {Choice}
 */
export function choiceOf(solver, settings, plans = solver === "optimal") {
  const { seed, params, timeLimitMs } = settings;
  const question = plans ? questionIn(settings) : {};
  return { solver, seed, ...(params && { params }), ...(timeLimitMs && { timeLimitMs }), ...question };
}

/** @typedef {Pick<Choice, "minimise" | "maxServers" | "maxPrice" | "serve" | "from">} Question */

/**
 * The well-formed parts of a planning question. A link may hold anything.
 * @param {any} choice
 * @returns {Question} empty for the paper's question
 */
export function questionIn({ minimise, maxServers, maxPrice, serve, from }) {
  const earlier = from !== null && typeof from === "object" && !Array.isArray(from);
  const known = ["servers", "price", ...(earlier ? ["moves"] : [])];
  const costs = Array.isArray(minimise) ? [...new Set(minimise)].filter((cost) => known.includes(cost)) : [];
  return {
    ...(costs.length > 0 && { minimise: costs }),
    ...(Number.isSafeInteger(maxServers) && maxServers >= 0 && { maxServers }),
    ...(Number.isFinite(maxPrice) && maxPrice >= 0 && { maxPrice }),
    ...(Number.isSafeInteger(serve) && serve >= 0 && { serve }),
    ...(earlier && { from }),
  };
}

/**
 * Whether the allocation follows from the one before, as during a walk, and not from the scenario alone.
 * @param {Choice} choice
 */
export function followsOn({ keep, fewestMoves }) {
  return Boolean(keep || fewestMoves);
}

/**
 * Whether a choice's result answers the paper's question, as other algorithms' results do.
 * @param {Choice} choice
 */
export function isPlain(choice) {
  return !followsOn(choice) && Object.keys(questionIn(choice)).length === 0;
}

/**
 * Whether a choice caps the servers, their price or the users to serve, which few algorithms can honour.
 * @param {Choice} choice
 */
export function isCapped({ maxServers, maxPrice, serve }) {
  return [maxServers, maxPrice, serve].some((cap) => cap !== undefined);
}
