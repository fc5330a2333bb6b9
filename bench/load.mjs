// A class or a lecture hall dragging at once: time from edit to result, memory, and fair shares of Optimal.
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism, cpus, loadavg } from "node:os";
import { join, resolve } from "node:path";
import { startServer } from "../e2e/support/server.js";
import { build } from "../scripts/lib/build.mjs";
import { parseFlags } from "../scripts/lib/flags.mjs";
import { Failure, main, output, root, run } from "../scripts/lib/run.mjs";
import { temporaryFolder } from "../scripts/lib/temporary.mjs";
import { peakMegabytes } from "./load/memory.mjs";

const usage = `npm run bench -- load [flags] [FILE.geojson]

Without a file, uses the paper's scenario of 500 users: the reference one if ../shared has it, else the stand-in's.
The round "fair" then uses the whole stand-in.

  --seconds S        how long each round lasts (default: 15)
  --only PATTERN     the rounds whose name matches: alone, mcf, optimal, fair, stall, class, class-optimal,
                     hall, hall-class, hall-why, hall-class-why, hall-whole
  --server PROGRAM   another build of the server, as a baseline`;

const fairJain = 0.9;

/** Each round has a fresh server. The class's members are flags of bench/load/main.go. */
const rounds = [
  { name: "alone", about: "Baseline: one student on MCF", members: { mcf: 1 }, withinMs: 100 },
  { name: "mcf", about: "100 students drag on MCF", members: { mcf: 100 }, withinMs: 100 },
  { name: "optimal", about: "70 drag on MCF, 30 on Optimal", members: { mcf: 70, optimal: 30 }, withinMs: 150 },
  {
    name: "fair",
    about: "70 drag on MCF, 30 wait for Optimal",
    members: { mcf: 70, waiting: 30 },
    withinMs: 150,
    // The usual scenario is proven in two turns, which are too few to show how turns are shared.
    preset: "default",
  },
  { name: "stall", about: "100 drag on MCF, 3 more stop reading", members: { mcf: 100, stalling: 3 }, withinMs: 100 },
  { name: "class", about: "100 drag on MCF in a class", members: { mcf: 100, enrolled: true }, withinMs: 100 },
  {
    name: "class-optimal",
    about: "70 drag on MCF and 30 on Optimal in a class",
    members: { mcf: 70, optimal: 30, enrolled: true },
    withinMs: 150,
  },
  { name: "hall", about: "900 drag on MCF", members: { mcf: 900 }, withinMs: 100, limitMegabytes: 1000 },
  {
    name: "hall-class",
    about: "500 drag on MCF in a class",
    members: { mcf: 500, enrolled: true },
    withinMs: 100,
    limitMegabytes: 1000,
  },
  {
    name: "hall-why",
    about: "900 drag on MCF, and have the dragged user explained",
    members: { mcf: 900, explained: true },
    withinMs: 100,
    limitMegabytes: 1000,
  },
  {
    name: "hall-class-why",
    about: "500 drag on MCF in a class, and have the dragged user explained",
    members: { mcf: 500, enrolled: true, explained: true },
    withinMs: 100,
    limitMegabytes: 1000,
  },
  {
    name: "hall-whole",
    about: "Baseline: the same, saving whole scenarios and not edits",
    members: { mcf: 500, enrolled: true, whole: true },
    limitMegabytes: 1000,
  },
];

/**
 * @typedef {{sent: number, dropped: number, p50Ms: number, p95Ms: number, maxMs: number}} Waits
 * @typedef {{starved: number, fastestMs: number, slowestMs: number, jain: number, ahead: number}} Fairness
 * @typedef {{mcf: Waits, optimal: Waits, saves: Waits, fairness: Fairness, blocked: number}} Seen
 * @typedef {[label: string, figure: string, target?: string, met?: boolean]} Line
 */

/** @param {Waits} waits */
const spread = ({ p50Ms, p95Ms, maxMs }) =>
  `p95 ${p95Ms.toFixed(1)} ms (median ${p50Ms.toFixed(1)}, most ${maxMs.toFixed(0)})`;

/**
 * @param {(typeof rounds)[number]} round
 * @param {Seen} seen
 * @param {number} megabytes
 */
function linesOf({ members, withinMs, limitMegabytes = 500 }, { mcf, optimal, saves, fairness, blocked }, megabytes) {
  const dropped = mcf.dropped + optimal.dropped;
  if (!withinMs) {
    return /** @type {Line[]} */ ([
      ["edit to result, MCF", spread(mcf)],
      ["work checked and saved", spread(saves)],
    ]);
  }
  /** @type {Line[]} */
  const lines = [
    ["edit to result, MCF", spread(mcf), `within ${withinMs} ms`, mcf.p95Ms <= withinMs && mcf.dropped < mcf.sent],
    ["dropped", `${dropped} of ${mcf.sent + optimal.sent} edits`, "none", dropped === 0],
    ["server's memory", `${megabytes.toFixed(0)} MB`, `under ${limitMegabytes} MB`, megabytes < limitMegabytes],
  ];
  if (members.optimal) lines.push(["first result, Optimal", spread(optimal)]);
  if (members.enrolled) {
    lines.push(
      ["work checked and saved", spread(saves)],
      ["saves that failed", `${saves.dropped} of ${saves.sent}`, "none", saves.dropped === 0],
    );
  }
  if (members.waiting) {
    const { jain, starved, fastestMs, slowestMs, ahead } = fairness;
    lines.push(
      ["same progress after", `${fastestMs.toFixed(0)} to ${slowestMs.toFixed(0)} ms; ${ahead} got further`],
      ["Jain's index", `${jain.toFixed(3)} (one by one would give 0.33)`, `at least ${fairJain}`, jain >= fairJain],
      ["without a result", `${starved}`, "none", starved === 0],
    );
  }
  if (members.stalling)
    lines.push(["really blocked", `${blocked}`, `${members.stalling}`, blocked === members.stalling]);
  return lines;
}

await main(async () => {
  const { values, positionals } = parseFlags(usage, {
    allowPositionals: true,
    options: {
      seconds: { type: "string", default: "15" },
      only: { type: "string", default: "" },
      server: { type: "string" },
    },
  });
  const seconds = Number(values.seconds);
  if (!(seconds >= 1 && seconds <= 60)) throw new Failure(`--seconds is ${values.seconds}; it must be from 1 to 60.`);
  const chosen = rounds.filter(({ name }) => new RegExp(`${values.only}`).test(name));
  if (chosen.length === 0) throw new Failure(`No round matches ${values.only}.\n\n${usage}`);
  const given = positionals[0] && resolve(process.env.INIT_CWD ?? "", positionals[0]);
  if (given && !existsSync(given)) throw new Failure(`There is no file ${given}.`);
  const reference = [join(root, "../shared/scenarios/u0500-s050-m35.geojson")].find(existsSync);

  if (loadavg()[0] > availableParallelism())
    console.log(`The machine is busy (load ${loadavg()[0].toFixed(1)}), which lengthens every wait.`);
  const program = values.server && resolve(process.env.INIT_CWD ?? "", `${values.server}`);
  if (!program) build("eua-web");
  const client = join(temporaryFolder(), "load.exe");
  run("go", ["build", "-o", client, "./bench/load"]);
  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, shared by the server and all its clients.`);
  console.log(`10 drags a second each, for ${seconds} s a round.`);

  let missed = 0;
  for (const round of chosen) {
    const server = await startServer({ program: program || undefined });
    const { preset = "paper" } = round;
    const file = given || (preset === "paper" && reference);
    const input = file
      ? readFileSync(file, "utf8")
      : await (await fetch(`${server.url}/api/v1/presets/${preset}`)).text();
    const flags = Object.entries({ ...round.members, length: `${seconds}s`, host: `127.0.0.1:${server.port}` });
    try {
      const seen = JSON.parse(
        output(
          client,
          flags.map(([name, value]) => `-${name}=${value}`),
          { input },
        ),
      );
      console.log(`\n${round.about}, on ${file || `the stand-in's preset "${preset}"`}`);
      for (const [label, figure, target, met] of linesOf(round, seen, peakMegabytes(Number(server.pid)))) {
        const verdict = target ? `target ${target}: ${met ? "met" : "MISSED"}` : "";
        console.log(`  ${label.padEnd(24)}${figure.padEnd(44)}${verdict}`.trimEnd());
        if (met === false) missed++;
      }
    } finally {
      await server.stop();
    }
  }
  if (missed > 0) throw new Failure(`\n${missed} targets were missed.`);
});
