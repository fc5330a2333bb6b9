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
const targets = { coverageAndMCFMs: 250, solveMs: 3000, solveMegabytes: 600, growthPercent: 1200 };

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
 * The median milliseconds for each of package sim's benchmarks, by name and size. The runs of
 * one size alternate with those of the other, so that a slow spell of the machine meets both.
 * @param {string} names
 * @param {number} repeats
 * @returns {[string, number][]}
 */
function goBenchmarks(names, repeats) {
  const run = () => output("go", ["test", "./sim", "-run", "^$", "-bench", `^Benchmark(${names})$`]);
  const text = Array.from({ length: repeats }, run).join("\n");
  const lines = [...text.matchAll(/^Benchmark(\w+\/\d+x\d+)\S*\s+\d+\s+([\d.]+) ns\/op/gm)];
  const times = (/** @type {string} */ name) =>
    lines.filter((line) => line[1] === name).map((line) => Number(line[2]) / 1e6);
  return lines.map(([, name]) => [name, median(times(name))]);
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
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores`);
  const go = new Map([
    ...goBenchmarks("Coverage", repeats),
    ...goBenchmarks(`CoverageAndMCF|Read${values["no-baselines"] ? "" : "|CoverageAllPairs|ReadOrb"}`, 1),
  ]);

  console.log("\n63 servers, 500 users");
  report("coverage", 1000 * (go.get("Coverage/63x500") ?? Number.NaN), "µs");
  if (!values["no-baselines"])
    report("  baseline: all pairs", 1000 * (go.get("CoverageAllPairs/63x500") ?? Number.NaN), "µs");

  const cities = sizes.map((size) => ({
    ...size,
    scenario: join(folder, `${size.users}.geojson`),
    table: join(folder, `${size.users}.csv`),
  }));
  for (const { servers, users, scenario, table } of cities) {
    await measure(eua, ["generate", "--servers", `${servers}`, "--users", `${users}`, "--capacity", "300"], scenario);
    await measure(eua, ["solve", "--format", "csv", scenario], table);
  }

  /**
   * The medians for each city, from runs in turn.
   * @param {(city: (typeof cities)[number]) => string[]} args
   */
  async function repeated(args) {
    /** @type {{ms: number, megabytes: number}[][]} */
    const runs = cities.map(() => []);
    while (runs[0].length < repeats) {
      for (const [i, city] of cities.entries()) runs[i].push(await measure(eua, args(city), join(folder, "result")));
    }
    return runs.map((own) => ({
      ms: median(own.map(({ ms }) => ms)),
      megabytes: median(own.map(({ megabytes }) => megabytes)),
    }));
  }
  const solves = await repeated(({ scenario }) => ["solve", "--format", "json", scenario]);
  const imports = await repeated(({ table }) => ["import", "--users", table]);

  const growth = [];
  for (const [i, { times, servers, users, scenario }] of cities.entries()) {
    const [solved, imported] = [solves[i], imports[i]];
    console.log(`\n${servers} servers, ${users} users (${Math.round(statSync(scenario).size / 1e6)} MB)`);
    const figure = (/** @type {string} */ name) => go.get(`${name}/${servers}x${users}`);
    report("coverage", figure("Coverage"), "ms");
    report("  baseline: all pairs", figure("CoverageAllPairs"), "ms");
    report("coverage and MCF", figure("CoverageAndMCF") ?? Number.NaN, "ms", times * targets.coverageAndMCFMs);
    report("reading the scenario", figure("Read"), "ms");
    report("  peer: orb's GeoJSON reader", figure("ReadOrb"), "ms");
    report("eua solve, file to file", solved.ms, "ms", times * targets.solveMs);
    report("  peak memory", solved.megabytes || Number.NaN, "MB", times * targets.solveMegabytes);
    report("eua import of the users as CSV", imported.ms, "ms");
    report("  peak memory", imported.megabytes, "MB");
    growth.push({ coverage: figure("Coverage") ?? Number.NaN, solve: solved.ms });
  }
  const [usual, tenfold] = growth;
  console.log("\nTen times the city, over the usual size");
  report("coverage", (100 * tenfold.coverage) / usual.coverage, "%", targets.growthPercent);
  report("eua solve, file to file", (100 * tenfold.solve) / usual.solve, "%", targets.growthPercent);
});
