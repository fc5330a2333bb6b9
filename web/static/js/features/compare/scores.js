/** @import { Choice, Result } from "../../core/types.js" */
import { aimsOf } from "../../panel/verdict.js";

/** What a search gets when its score is only shown beside others. */
export const quickSearchMs = 2000;

/**
 * Negative if a is the better result: more users or, with as many, fewer servers or the question's own costs.
 * One without figures comes last. The page's half of solver.Question.Better; both run on solver/testdata/better.json.
 * @param {Pick<Result, "stats"> | undefined} a
 * @param {Pick<Result, "stats"> | undefined} b
 * @param {Pick<Choice, "minimise" | "serve">} [question]
 */
export function order(a, b, { minimise, serve = Number.POSITIVE_INFINITY } = {}) {
  const [x, y] = [a?.stats, b?.stats];
  if (!x || !y) return Number(!x) - Number(!y);
  const costs = aimsOf({ minimise }).map((aim) => {
    const [own, other] = [x, y].map((stats) => stats[aim === "servers" ? "serversUsed" : aim] ?? 0);
    // A sum of prices carries rounding error.
    return Math.abs(own - other) > 1e-12 * Math.min(own, other) ? own - other : 0;
  });
  return Math.min(y.allocated, serve) - Math.min(x.allocated, serve) || (costs.find(Boolean) ?? 0);
}

/**
 * Whether an exact algorithm was stopped, or is still searching.
 * @param {Pick<Result, "proof" | "objective">} result
 */
export function unproven({ proof, objective }) {
  return proof?.optimal === false || objective?.finished === false;
}
