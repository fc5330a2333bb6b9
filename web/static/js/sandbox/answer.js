/** @typedef {import("../types/exchange.js").Problem} Problem */
/** @typedef {import("../types/exchange.js").Answer & {line?: number, stopped?: boolean}} Answer */

/**
 * What the server can be sent of a worker's outcome. The code in the worker may have made it up, so it may be anything.
 * @param {any} outcome
 * @param {string[]} userIds
 * @returns {Answer}
 */
export function answerOf(outcome, userIds) {
  const { allocation, error, line, solveMs } = outcome ?? {};
  if (!Array.isArray(allocation))
    return { error: String(error || "there is no answer").slice(0, 1200), ...(Number.isSafeInteger(line) && { line }) };
  if (allocation.length !== userIds.length)
    return { error: `allocate returned ${allocation.length} entries for ${userIds.length} users` };
  const servers = Array.from(allocation, (server) => server ?? null);
  const user = servers.findIndex((server) => server !== null && !Number.isSafeInteger(server));
  if (user >= 0) {
    const given = typeof servers[user] === "string" ? `“${servers[user].slice(0, 60)}”` : String(servers[user]);
    return { error: `user "${userIds[user]}" got ${given}, which is neither a server's index nor null` };
  }
  // Browsers round their clocks, and no time at all would read as none measured.
  return { allocation: servers, solveMs: Number.isFinite(solveMs) ? Math.max(solveMs, 0.05) : 0 };
}

/**
 * Leaves out what only the page has a use for.
 * @param {Answer} answer
 */
export function forServer({ allocation, error, solveMs }) {
  return { allocation, error, solveMs };
}
