// Greater Melbourne and ten times it on the command line: time and memory from file to file.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, statSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { build } from "../scripts/lib/build.mjs";
import { parseFlags } from "../scripts/lib/flags.mjs";
import { Failure, main, output } from "../scripts/lib/run.mjs";
import { temporaryFolder } from "../scripts/lib/temporary.mjs";
import { peakMegabytes } from "./load/memory.mjs";

const usage = `npm run bench -- scale [flags]

  --repeats N        runs of each command, of which the median counts (default: 3)
  --no-baselines     leave out the all-pairs search and orb's reader, which take some seconds`;

const sizes = [
  { times: 1, servers: 1500, users: 130_000 },
  { times: 10, servers: 15_000, users: 1_300_000 },
];
/** At the usual size. Ten times the job may take ten times as much. */
const targets = { coverageAndMCFMs: 250, solveMs: 3000, solveMegabytes: 600 };

/**
 * Runs eua with its output going to a file.
 * @param {string} eua
 * @param {string[]} args
 * @param {string} file
 */
async function measure(eua, args, file) {
  const began = performance.now();
  const child = spawn(eua, args, { stdio: ["ignore", "pipe", "ignore"] });
  const ended = once(child, "exit");
  let megabytes = 0;
  // The peak can be read only while the process lives, and it cannot end before its output is taken.
  const look = () => {
    try {
      megabytes = Math.max(megabytes, peakMegabytes(child.pid ?? 0) || 0);
    } catch {
      // It has ended, and the last look stands.
    }
  };
  const saved = pipeline(child.stdout, createWriteStream(file));
  child.stdout.on("data", process.platform === "linux" ? look : () => megabytes || look());
  const [[status]] = await Promise.all([ended, saved]);
  if (status !== 0) throw new Failure(`eua ${args.join(" ")} ended with status ${status}`);
  return { ms: performance.now() - began, megabytes };
}

/** @param {number[]} values */
function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/**
 * Milliseconds for each of package sim's benchmarks, by name and size.
 * @param {string} names
 */
function goBenchmarks(names) {
  const text = output("go", ["test", "./sim", "-run", "^$", "-bench", `^Benchmark(${names})$`]);
  const lines = text.matchAll(/^Benchmark(\w+\/\d+x\d+)\S*\s+\d+\s+([\d.]+) ns\/op/gm);
  return new Map([...lines].map(([, name, ns]) => [name, Number(ns) / 1e6]));
}

/**
 * @param {string} what
 * @param {number | undefined} value
 * @param {string} unit
 * @param {number} [target]
 */
function report(what, value, unit, target) {
  if (value === undefined) return;
  const verdict = target === undefined ? "" : `target ${target} ${unit}: ${value <= target ? "met" : "MISSED"}`;
  console.log(`  ${what.padEnd(38)}${value.toFixed(0).padStart(7)} ${unit.padEnd(4)}${verdict}`);
  if (target !== undefined && !(value <= target)) process.exitCode = 1;
}

await main(async () => {
  const { values } = parseFlags(usage, {
    options: { repeats: { type: "string", default: "3" }, "no-baselines": { type: "boolean" } },
  });
  const repeats = Number(values.repeats);
  if (!Number.isInteger(repeats) || repeats < 1) throw new Failure("--repeats must be a whole number above 0.");
  const eua = build("eua");
  const folder = temporaryFolder();
  const [scenario, table, result] = ["city.geojson", "users.csv", "result"].map((name) => join(folder, name));
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores`);
  const go = goBenchmarks(`Coverage|CoverageAndMCF|Read${values["no-baselines"] ? "" : "|CoverageAllPairs|ReadOrb"}`);

  console.log("\n63 servers, 500 users");
  report("coverage", 1000 * (go.get("Coverage/63x500") ?? Number.NaN), "µs");
  if (!values["no-baselines"])
    report("  baseline: all pairs", 1000 * (go.get("CoverageAllPairs/63x500") ?? Number.NaN), "µs");

  /** @param {string[]} args */
  async function repeated(args) {
    const runs = [];
    while (runs.length < repeats) runs.push(await measure(eua, args, result));
    return { ms: median(runs.map(({ ms }) => ms)), megabytes: median(runs.map(({ megabytes }) => megabytes)) };
  }

  for (const { times, servers, users } of sizes) {
    await measure(eua, ["generate", "--servers", `${servers}`, "--users", `${users}`, "--capacity", "300"], scenario);
    await measure(eua, ["solve", "--format", "csv", scenario], table);
    console.log(`\n${servers} servers, ${users} users (${Math.round(statSync(scenario).size / 1e6)} MB)`);
    const figure = (/** @type {string} */ name) => go.get(`${name}/${servers}x${users}`);
    report("coverage", figure("Coverage"), "ms");
    report("  baseline: all pairs", figure("CoverageAllPairs"), "ms");
    report("coverage and MCF", figure("CoverageAndMCF") ?? Number.NaN, "ms", times * targets.coverageAndMCFMs);
    report("reading the scenario", figure("Read"), "ms");
    report("  peer: orb's GeoJSON reader", figure("ReadOrb"), "ms");
    const solved = await repeated(["solve", "--format", "json", scenario]);
    report("eua solve, file to file", solved.ms, "ms", times * targets.solveMs);
    report("  peak memory", solved.megabytes || Number.NaN, "MB", times * targets.solveMegabytes);
    const imported = await repeated(["import", "--users", table]);
    report("eua import of the users as CSV", imported.ms, "ms");
    report("  peak memory", imported.megabytes, "MB");
  }
});
