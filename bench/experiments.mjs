// The paper's three sets with nine heuristics: time and memory; and dragging while experiments run.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join, resolve } from "node:path";
import { startServer } from "../e2e/support/server.js";
import { build } from "../scripts/lib/build.mjs";
import { parseFlags } from "../scripts/lib/flags.mjs";
import { Failure, main, output, root, run } from "../scripts/lib/run.mjs";
import { temporaryFolder } from "../scripts/lib/temporary.mjs";
import { peakMegabytes } from "./load/memory.mjs";

const usage = `npm run bench -- experiments [flags]

  --data DIR         the EUA dataset (default: the one in ../shared if it is there, else the stand-in)
  --only PATTERN     the parts whose name matches: sets, drag`;

const heuristics = "mcf,greedy,random,ff,ffd,ffi,bf,bfd,bfi";
const target = { runs: 27_000, seconds: 15, megabytes: 300, dragMs: 150 };
let missed = 0;

/**
 * @param {string} label
 * @param {string} figure
 * @param {string} [goal]
 * @param {boolean} [met]
 */
function print(label, figure, goal, met) {
  const verdict = goal ? `target ${goal}: ${met ? "met" : "MISSED"}` : "";
  console.log(`  ${label.padEnd(32)}${figure.padEnd(30)}${verdict}`.trimEnd());
  if (goal && !met) missed++;
}

/**
 * Runs the three sets one after another on this many cores, plots and reports included.
 * @param {string} eua
 * @param {string[]} dataFlags
 * @param {number} cores
 */
async function runSets(eua, dataFlags, cores) {
  const total = { runs: 0, seconds: 0, megabytes: 0 };
  for (const set of ["set1", "set2", "set3"]) {
    const out = temporaryFolder();
    const began = performance.now();
    const child = spawn(eua, ["experiment", set, "--solvers", heuristics, "--out", out, ...dataFlags], {
      env: { ...process.env, GOMAXPROCS: String(cores) },
    });
    let said = "";
    child.stderr.on("data", (text) => (said += text));
    const sample = () => {
      try {
        total.megabytes = Math.max(total.megabytes, peakMegabytes(Number(child.pid)) || 0);
      } catch {
        // The process has just ended.
      }
    };
    const sampler = setInterval(sample, 20);
    const [status] = await once(child, "close");
    clearInterval(sampler);
    total.seconds += (performance.now() - began) / 1000;
    if (status !== 0) throw new Failure(said);
    total.runs += readFileSync(join(out, "runs.csv"), "utf8").trim().split("\n").length - 1;
  }
  return total;
}

/** @param {string[]} dataFlags */
async function sets(dataFlags) {
  const eua = build("eua");
  const [two, one] = [await runSets(eua, dataFlags, 2), await runSets(eua, dataFlags, 1)];
  console.log(`\nSets 1 to 3, 100 repeats, ${heuristics}`);
  print("runs", String(two.runs), String(target.runs), two.runs === target.runs);
  print(
    "time on two cores",
    `${two.seconds.toFixed(1)} s`,
    `within ${target.seconds} s`,
    two.seconds <= target.seconds,
  );
  const small = two.megabytes > 0 && two.megabytes <= target.megabytes;
  print("peak memory", `${two.megabytes.toFixed(0)} MB`, `within ${target.megabytes} MB`, small);
  print("baseline: one core", `${one.seconds.toFixed(1)} s, ${one.megabytes.toFixed(0)} MB`);
}

/** @param {string[]} dataFlags */
async function drag(dataFlags) {
  build("eua-web");
  const client = join(temporaryFolder(), "load.exe");
  run("go", ["build", "-o", client, "./bench/load"]);
  console.log("\n25 people drag on MCF and 5 on Optimal for 10 s: 95th percentile from edit to first result");
  for (const experiments of [0, 4]) {
    const server = await startServer({ args: dataFlags });
    try {
      const api = `${server.url}/api/v1`;
      const body = JSON.stringify({ vary: "serversPercent", values: [80, 90, 100] });
      const ids = [];
      while (ids.length < experiments)
        ids.push((await (await fetch(`${api}/experiments`, { method: "POST", body })).json()).id);
      const input = await (await fetch(`${api}/presets/paper`)).text();
      const flags = ["-mcf=25", "-optimal=5", "-length=10s", `-host=127.0.0.1:${server.port}`];
      const { mcf, optimal } = JSON.parse(output(client, flags, { input }));
      for (const id of ids) {
        const { state } = await (await fetch(`${api}/experiments/${id}`)).json();
        if (state !== "running") throw new Failure("An experiment did not run throughout the measurement.");
      }
      const figure = `MCF ${mcf.p95Ms.toFixed(0)} ms, Optimal ${optimal.p95Ms.toFixed(0)} ms`;
      const met = Math.max(mcf.p95Ms, optimal.p95Ms) <= target.dragMs && mcf.dropped + optimal.dropped === 0;
      if (experiments === 0) print("baseline: no experiment", figure);
      else print(`${experiments} experiments with Optimal`, figure, `within ${target.dragMs} ms`, met);
    } finally {
      await server.stop();
    }
  }
}

await main(async () => {
  const { values } = parseFlags(usage, {
    options: { data: { type: "string" }, only: { type: "string", default: "" } },
  });
  const parts = [sets, drag].filter(({ name }) => new RegExp(`${values.only}`).test(name));
  if (parts.length === 0) throw new Failure(`No part matches ${values.only}.\n\n${usage}`);
  const data = values.data
    ? resolve(process.env.INIT_CWD ?? "", `${values.data}`)
    : [join(root, "../shared/eua-dataset")].find(existsSync);
  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores; ${data ?? "the stand-in dataset"}.`);
  for (const part of parts) await part(data ? ["--data", data] : ["--offline"]);
  if (missed > 0) throw new Failure(`\n${missed} targets were missed.`);
});
