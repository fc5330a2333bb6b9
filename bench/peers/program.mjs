import { output } from "../../scripts/lib/run.mjs";

/**
 * @typedef {object} Outcome What a solver made of one scenario.
 * @property {number} allocated
 * @property {number} servers
 * @property {number} maxAllocated no allocation serves more
 * @property {number} minServers none that serves `allocated` or more uses fewer
 * @property {number} foundMs when it first held its final answer
 * @property {number} totalMs
 *
 * @typedef {object} Stage What a peer made of one integer program.
 * @property {string[]} chosen the variables that are 1 in its best solution
 * @property {boolean} proven
 * @property {number} foundMs
 * @property {number} totalMs
 *
 * @typedef {object} Peer A general solver.
 * @property {string} name
 * @property {"lp" | "mps"} format
 * @property {(program: string, seconds: number, start: string[]) => Stage} solve
 */

/** @param {Outcome} outcome */
export const isProven = (outcome) =>
  outcome.allocated === outcome.maxAllocated && outcome.servers === outcome.minServers;

/** @param {Outcome} outcome */
export const score = (outcome) => `${outcome.allocated}/${outcome.servers}`;

/**
 * Orders outcomes from the best down.
 * @param {{allocated: number, servers: number}} a
 * @param {{allocated: number, servers: number}} b
 */
export const byScore = (a, b) => b.allocated - a.allocated || a.servers - b.servers;

/**
 * Solves the paper's two programs in turn. The second starts from the first one's answer.
 * @param {Peer} peer
 * @param {string} eua the program's path
 * @param {string} scenario GeoJSON
 * @param {number} seconds for each stage
 * @returns {Outcome}
 */
export function solveWithPeer(peer, eua, scenario, seconds) {
  /** @param {string[]} flags */
  const program = (...flags) => output(eua, ["export", "--format", peer.format, ...flags, "-"], { input: scenario });
  const first = peer.solve(program(), seconds, []);
  const before = allocationOf(first);
  const second = peer.solve(program("--stage", "2", "--allocated", `${before.allocated}`), seconds, before.variables);
  const after = allocationOf(second);
  const improved = byScore(after, before) < 0;
  const { allocated, servers } = improved ? after : before;
  return {
    allocated,
    servers,
    maxAllocated: first.proven ? before.allocated : Number.POSITIVE_INFINITY,
    minServers: second.proven ? after.servers : 0,
    foundMs: improved ? first.totalMs + second.foundMs : first.foundMs,
    totalMs: first.totalMs + second.totalMs,
  };
}

/**
 * Counts from the x variables alone, since the first stage may set an empty server's y.
 * @param {Stage} stage
 */
function allocationOf({ chosen }) {
  const links = chosen.filter((name) => name.startsWith("x"));
  const used = new Set(links.map((name) => `y${name.split("_")[1]}`));
  return { allocated: links.length, servers: used.size, variables: [...links, ...used] };
}

/**
 * Every case of one solver's answer breaking a bound that another, or itself, claims.
 * Proven values that differ are always such a case.
 * @param {Record<string, Outcome>} outcomes by solver
 */
export function contradictions(outcomes) {
  const found = [];
  for (const [prover, claim] of Object.entries(outcomes)) {
    for (const [finder, answer] of Object.entries(outcomes)) {
      if (answer.allocated > claim.maxAllocated) {
        found.push(`${prover} allows at most ${claim.maxAllocated} users, but ${finder} found ${score(answer)}`);
      } else if (answer.allocated >= claim.allocated && answer.servers < claim.minServers) {
        found.push(`${prover} needs at least ${claim.minServers} servers, but ${finder} found ${score(answer)}`);
      }
    }
  }
  return found;
}
