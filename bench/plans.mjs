// Planning questions, frontiers and fewest handovers, beside native HiGHS.
import { spawnSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { build } from "../scripts/lib/build.mjs";
import { parseFlags } from "../scripts/lib/flags.mjs";
import { Failure, main, output } from "../scripts/lib/run.mjs";
import { datasetFolder } from "./peers/scenarios.mjs";
import { askOptimal, askPeer, contradict } from "./plans/answers.mjs";
import { nativeHighsPeer } from "./plans/native-highs.mjs";
import { question, questionsFor } from "./plans/questions.mjs";

const usage = `npm run bench -- plans [flags]

  --only PATTERN   the parts whose name matches: questions, curve, opening, handovers
  --seed N         seed of the scenarios (default: a new one)
  --peer-limit S   seconds for each of HiGHS's stages, and 10 times that for a whole curve (default: 10); 0 leaves HiGHS out`;

const shapes = {
  "200 users": ["--users=200", "--servers-percent=30"],
  "500 users": ["--users=500", "--servers-percent=50"],
  "500 users, roomy": ["--users=500", "--servers-percent=50", "--capacity=60"],
};

/**
 * @typedef {object} Bench
 * @property {string} eua the program's path
 * @property {(flags: string[]) => string} draw
 * @property {import("./peers/program.mjs").Peer} [peer]
 * @property {number} peerLimit
 *
 * @typedef {{proven: boolean, solveMs: number, points: {cap: number, allocated: number, maxAllocated: number}[]}} Curve
 */

/** @param {boolean} met */
const verdict = (met) => (met ? "met" : "MISSED");

/** @param {number} value */
const rounded = (value) => value.toFixed(value < 10 ? 1 : 0);

/** @param {string[]} cells */
const row = ([title, ...rest]) => console.log(title.padEnd(40) + rest.map((cell) => cell.padStart(14)).join(""));

/** @param {Bench} bench */
function questions({ eua, draw, peer, peerLimit }) {
  row(["Time to proof on one core, in ms", "answer", "Optimal", peer?.name ?? "", peer ? "ratio" : ""]);
  const ratios = [];
  let [asked, quick] = [0, 0];
  for (const [name, shape] of Object.entries(shapes)) {
    const scenario = draw([...shape, "--price-min=15", "--price-max=75"]);
    for (const q of questionsFor(eua, scenario)) {
      const ours = askOptimal(eua, scenario, q, 10, 1);
      const cells = [`${name}: ${q.title}`, ours.levels.join("/"), ours.proven ? rounded(ours.ms) : "no proof"];
      [asked, quick] = [asked + 1, quick + Number(ours.proven && ours.ms <= 1000)];
      if (peer) {
        const theirs = askPeer(peer, eua, scenario, q, peerLimit);
        if (contradict(ours, theirs))
          throw new Failure(`${cells[0]}: ${peer.name} proves ${theirs.levels}, not ${ours.levels}.`);
        const above = theirs.proven ? "" : ">";
        ratios.push(theirs.ms / ours.ms);
        cells.push(above + rounded(theirs.ms), ours.proven ? above + rounded(theirs.ms / ours.ms) : "-");
      }
      row(cells);
    }
  }
  console.log(`${quick} of ${asked} proven within 1 s. Target: all: ${verdict(quick === asked)}.`);
  if (!peer) return;
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(
    `${rounded(mean)} times faster in geometric mean; a solver without a proof counts with the time that it had.`,
  );
  console.log(`Target: 30 times: ${verdict(mean >= 30)}.`);
}

/**
 * @param {string} eua
 * @param {string} scenario
 * @param {string[]} flags
 * @returns {Curve & {gap: number}}
 */
function trace(eua, scenario, ...flags) {
  /** @type {Curve} */
  const curve = JSON.parse(output(eua, ["frontier", "--format=json", ...flags, "-"], { input: scenario }));
  return { ...curve, gap: Math.max(...curve.points.map((p) => 100 * (1 - p.allocated / p.maxAllocated) || 0)) };
}

/** @param {Curve & {gap: number}} curve */
function describe({ points, proven, solveMs, gap }) {
  const open = points.filter((p) => p.allocated < p.maxAllocated).length;
  const state = proven ? "all proven" : `${open} open, by at most ${gap.toFixed(2)}%`;
  return `${points.length} points, ${state}, in ${rounded(solveMs)} ms`;
}

/** @param {Bench} bench */
function curve({ eua, draw, peer, peerLimit }) {
  const scenario = draw([...shapes["500 users"], "--price-min=15", "--price-max=75"]);
  const ours = trace(eua, scenario);
  console.log(`500 users and 63 servers, by servers: ${describe(ours)}.`);
  console.log(`Target: 2 s: ${verdict(ours.proven && ours.solveMs <= 2000)}.`);
  console.log(`By price: ${describe(trace(eua, scenario, "--by=price"))}.`);
  if (!peer) return;
  let [ms, proven] = [0, 0];
  for (const { cap, allocated, maxAllocated } of ours.points) {
    if (ms > 10_000 * peerLimit) break;
    const theirs = askPeer(peer, eua, scenario, question("", ["servers"], { "max-servers": cap }), peerLimit, 1);
    if (theirs.proven && (theirs.levels[0] < allocated || theirs.levels[0] > maxAllocated)) {
      throw new Failure(`${peer.name} proves ${theirs.levels[0]} users on ${cap} servers, not ${allocated}.`);
    }
    [ms, proven] = [ms + theirs.ms, proven + Number(theirs.proven)];
  }
  console.log(`${peer.name}, by servers: ${proven} points proven in ${rounded(ms / 1000)} s.`);
}

/** @param {Bench} bench */
function opening({ eua, draw }) {
  const ours = trace(eua, draw(["--users=816", "--servers-percent=100", "--seed=1"]), "--time-limit=10s");
  console.log(`The opening scenario, by servers: ${describe(ours)}. Target: 1% in 10 s: ${verdict(ours.gap <= 1)}.`);
}

/** @param {Bench} bench */
function handovers({ eua, draw }) {
  const ticks = 200;
  const input = draw(shapes["500 users"]);
  const began = performance.now();
  const run = spawnSync(eua, ["simulate", "--policy=fewest", `--ticks=${ticks}`, "-"], { input, encoding: "utf8" });
  const rate = (1000 * ticks) / (performance.now() - began);
  if (run.status !== 0) throw new Failure(`eua simulate failed: ${run.error ?? run.stderr}`);
  const proven = run.stdout.match(/\btrue\b/g)?.length ?? 0;
  console.log(
    `Fewest handovers, 500 walking users: ${rounded(rate)} ticks a second, ${proven} of ${ticks + 1} proven.`,
  );
  console.log(`Target: 10 a second: ${verdict(rate >= 10)}.`);
}

await main(() => {
  const { values } = parseFlags(usage, {
    options: {
      only: { type: "string", default: "" },
      seed: { type: "string", default: `${1 + Math.floor(Math.random() * 99_000)}` },
      "peer-limit": { type: "string", default: "10" },
    },
  });
  const peerLimit = Number(values["peer-limit"]);
  if (!(peerLimit >= 0)) throw new Failure(`--peer-limit is ${values["peer-limit"]}; it must be a number of seconds.`);
  const peer = peerLimit > 0 ? nativeHighsPeer() : undefined;
  if (peerLimit > 0 && !peer) {
    throw new Failure("highs is not on PATH. Install conda-forge's highs, or leave it out with --peer-limit 0.");
  }
  const parts = [questions, curve, opening, handovers].filter(({ name }) => new RegExp(values.only).test(name));
  if (parts.length === 0) throw new Failure(`No part matches ${values.only}.\n\n${usage}`);
  const [eua, data] = [build("eua"), datasetFolder()];
  /** @param {string[]} flags */
  const draw = (flags) =>
    output(eua, ["generate", data ? `--data=${data}` : "--offline", `--seed=${values.seed}`, ...flags]);
  console.log(
    `${cpus()[0]?.model}, ${availableParallelism()} cores. --seed ${values.seed}, on ${data ?? "the stand-in"}.`,
  );
  for (const part of parts) {
    console.log();
    part({ eua, draw, peer, peerLimit });
  }
});
