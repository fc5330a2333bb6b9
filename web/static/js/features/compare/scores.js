/** @import { Result } from "../../core/types.js" */

/** What a search gets when its score is only shown beside others. */
export const quickSearchMs = 2000;

/**
 * Negative if a is the better result: more users or, with as many, fewer servers. One without figures comes last.
 * @param {Pick<Result, "stats"> | undefined} a
 * @param {Pick<Result, "stats"> | undefined} b
 */
export function order(a, b) {
  if (!a?.stats || !b?.stats) return Number(!a?.stats) - Number(!b?.stats);
  return b.stats.allocated - a.stats.allocated || a.stats.serversUsed - b.stats.serversUsed;
}

/**
 * Whether an exact algorithm was stopped, or is still searching.
 * @param {Pick<Result, "proof" | "objective">} result
 */
export function unproven({ proof, objective }) {
  return proof?.optimal === false || objective?.finished === false;
}
