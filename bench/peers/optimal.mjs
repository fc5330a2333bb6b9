import { spawnSync } from "node:child_process";
import { Failure } from "../../scripts/lib/run.mjs";

/**
 * Solves a scenario with Optimal, in a new process.
 * @param {string} eua the program's path
 * @param {string} scenario GeoJSON
 * @param {number} seconds
 * @param {number} workers
 * @returns {import("./program.mjs").Outcome}
 */
export function solveWithOptimal(eua, scenario, seconds, workers) {
  const flags = ["--solver=optimal", `--time-limit=${seconds}s`, `--workers=${workers}`, "--progress", "--format=json"];
  const run = spawnSync(eua, ["solve", ...flags, "-"], { input: scenario, encoding: "utf8", maxBuffer: 2 ** 30 });
  if (run.status !== 0) throw new Failure(`eua solve failed: ${run.error ?? run.stderr}`);
  const { stats, proof } = JSON.parse(run.stdout);
  const first = new RegExp(`^([\\d.]+) ms: ${stats.allocated} users on ${stats.serversUsed} servers`, "m").exec(
    run.stderr,
  );
  return {
    allocated: stats.allocated,
    servers: stats.serversUsed,
    maxAllocated: proof.maxAllocated,
    minServers: proof.minServers,
    foundMs: Math.min(stats.solveMs, Number(first?.[1] ?? stats.solveMs)),
    totalMs: stats.solveMs,
  };
}
