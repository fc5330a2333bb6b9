import { output } from "../../scripts/lib/run.mjs";

/**
 * @typedef {import("./questions.mjs").Question} Question
 * @typedef {object} Answer
 * @property {number[]} levels the users, then each cost: all of them from Optimal, and those it has proven from a peer
 * @property {boolean} proven
 * @property {number} ms
 */

/**
 * @param {string} eua the program's path
 * @param {string} scenario GeoJSON
 * @param {Question} question
 * @param {number} seconds
 * @param {number} workers
 * @returns {Answer}
 */
export function askOptimal(eua, scenario, { flags, minimise, serve = Infinity }, seconds, workers) {
  const settings = ["--solver=optimal", `--time-limit=${seconds}s`, `--workers=${workers}`, "--format=json"];
  const { stats, proof } = JSON.parse(output(eua, ["solve", ...settings, ...flags, "-"], { input: scenario }));
  const costs = minimise.map((cost) => stats[cost === "servers" ? "serversUsed" : cost]);
  return { levels: [Math.min(stats.allocated, serve), ...costs], proven: proof.optimal, ms: stats.solveMs };
}

/**
 * Solves the exported stages in turn, each from the answer of the one before, until one is not proven.
 * @param {import("../peers/program.mjs").Peer} peer
 * @param {string} eua the program's path
 * @param {string} scenario GeoJSON
 * @param {Question} question
 * @param {number} seconds for each stage
 * @param {number} [stages] how many to solve
 * @returns {Answer}
 */
export function askPeer(peer, eua, scenario, { flags, minimise }, seconds, stages = 1 + minimise.length) {
  /** @type {{features: {id: string, properties: {kind: string, price?: number}}[]}} */
  const { features } = JSON.parse(scenario);
  const prices = features.filter((f) => f.properties.kind === "server").map((f) => f.properties.price ?? 1);
  /** @type {number[]} */
  const levels = [];
  /** @type {string[]} */
  let chosen = [];
  let ms = 0;
  for (const cost of ["users", ...minimise].slice(0, stages)) {
    const stage = [`--format=${peer.format}`, `--stage=${levels.length + 1}`];
    if (levels.length > 0) stage.push(`--allocated=${levels[0]}`);
    if (levels.length > 1) stage.push(`--reached=${levels.slice(1)}`);
    const program = output(eua, ["export", ...stage, ...flags, "-"], { input: scenario });
    const solved = peer.solve(program, seconds, [...new Set([...chosen, ...movers(program, chosen)])]);
    ms += solved.totalMs;
    if (!solved.proven) return { levels, proven: false, ms };
    // A stage that does not count servers may switch an empty one on.
    const links = solved.chosen.filter((name) => name.startsWith("x"));
    const used = [...new Set(links.map((name) => Number(name.split("_")[1])))];
    const price = used.reduce((sum, server) => sum + prices[server - 1], 0);
    const moves = movers(program, links).length;
    levels.push({ users: links.length, servers: used.length, price, moves }[cost] ?? Number.NaN);
    chosen = [...links, ...used.map((server) => `y${server}`)];
  }
  return { levels, proven: true, ms };
}

/**
 * The m variables of an LP file that must be 1 beside these others.
 * @param {string} program
 * @param {string[]} chosen
 */
function movers(program, chosen) {
  const stays = [...program.matchAll(/^ stay\d+: \+ (m\d+)(?: \+ (x\w+))?/gm)];
  return stays.filter(([, , home]) => !chosen.includes(home)).map(([, moved]) => moved);
}

/**
 * Whether two answers cannot both be right. Optimal's may be short of the peer's while it has no proof.
 * @param {Answer} ours
 * @param {Answer} peer
 */
export function contradict(ours, peer) {
  const level = peer.levels.findIndex((value, i) => Math.abs(value - ours.levels[i]) > 1e-9 * value);
  if (level < 0) return false;
  const oursIsBetter = level === 0 ? ours.levels[0] > peer.levels[0] : ours.levels[level] < peer.levels[level];
  return ours.proven || oursIsBetter;
}
