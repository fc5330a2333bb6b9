// Optimal against SCIP, HiGHS and CBC: time to the best answer and to proof.
import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { build } from "../scripts/lib/build.mjs";
import { parseFlags } from "../scripts/lib/flags.mjs";
import { Failure, main } from "../scripts/lib/run.mjs";
import { cbcPeer } from "./peers/cbc.mjs";
import { highsPeer } from "./peers/highs.mjs";
import { solveWithOptimal } from "./peers/optimal.mjs";
import { contradictions, solveWithPeer } from "./peers/program.mjs";
import { header, rowText, summaryText } from "./peers/report.mjs";
import { datasetFolder, freshScenarios, fromFile, referenceScenarios } from "./peers/scenarios.mjs";
import { scipPeer } from "./peers/scip.mjs";
import { nativeHighsPeer } from "./plans/native-highs.mjs";

const usage = `npm run bench -- [peers] [flags] [FILE.geojson ...]

Without files, solves the reference scenarios (if ../shared has them) and fresh ones of the same shapes.
The peers are scip, highs and cbc, where they are on PATH. Without highs, its slower WebAssembly build stands in.

  --all              all 20 shapes instead of 7
  --only PATTERN     those whose name matches, such as "u0[12]00", or "#" for the fresh ones
  --seed N           first seed of the fresh scenarios (default: a new one)
  --limit S          seconds for Optimal (default: 10)
  --peer-limit S     seconds for each of a peer's two stages (default: 10)`;

/** A spread of shapes that takes a few minutes. */
const sample = /^(u0100-s050-m35|u0300-s050-m35-many|u0500-s(030-m35|050-m35|050-m60|070-m35)|u0600-s050-m35)(#|$)/;

function readFlags() {
  const { values, positionals } = parseFlags(usage, {
    allowPositionals: true,
    options: {
      all: { type: "boolean" },
      only: { type: "string" },
      seed: { type: "string", default: `${1 + Math.floor(Math.random() * 99_000)}` },
      limit: { type: "string", default: "10" },
      "peer-limit": { type: "string", default: "10" },
    },
  });
  const [seed, limit, peerLimit] = /** @type {const} */ (["seed", "limit", "peer-limit"]).map((name) => {
    if (!(Number(values[name]) > 0)) throw new Failure(`--${name} is ${values[name]}; it must be a number above 0.`);
    return Number(values[name]);
  });
  const files = positionals.map((file) => resolve(process.env.INIT_CWD ?? "", file));
  const pattern = new RegExp(values.only ?? (values.all || files.length > 0 ? "" : sample));
  return { files, pattern, seed, limit, peerLimit };
}

/**
 * The median of five runs where one is so short that a hiccup of the machine could double it.
 * @param {() => import("./peers/program.mjs").Outcome} solve
 */
function typical(solve) {
  const first = solve();
  if (first.totalMs > 500) return first;
  return [first, ...Array.from({ length: 4 }, solve)].toSorted((a, b) => a.totalMs - b.totalMs)[2];
}

await main(async () => {
  const { files, pattern, seed, limit, peerLimit } = readFlags();
  const native = { scip: scipPeer(), highs: nativeHighsPeer(), cbc: cbcPeer() };
  const standIn = native.highs ? undefined : { ...(await highsPeer()), name: "HiGHS (wasm)" };
  const peers = [...Object.values(native), standIn].filter((peer) => peer !== undefined);
  const missing = Object.entries(native).flatMap(([name, peer]) => (peer ? [] : name));
  const eua = build("eua");
  const offered = files.length > 0 ? files.map(fromFile) : [...referenceScenarios(), ...freshScenarios(eua, seed)];
  const scenarios = offered.filter(({ name }) => pattern.test(name));
  if (scenarios.length === 0) throw new Failure(`No name matches; choose from ${offered.map((s) => s.name).join(" ")}`);

  const cores = availableParallelism();
  const solvers = ["Optimal, 1 core", `Optimal, all ${cores}`, ...peers.map((peer) => peer.name)];
  console.log(
    `${cpus()[0]?.model}, ${cores} cores. Optimal has ${limit} s; a peer has one thread and ${peerLimit} s a stage.`,
  );
  console.log(`Peers: ${peers.map((peer) => peer.name).join(", ")}. Not on PATH: ${missing.join(", ") || "none"}.`);
  if (files.length === 0)
    console.log(`Fresh scenarios (#seed): --seed ${seed}, on ${datasetFolder() ?? "the stand-in"}.`);
  console.log(header(solvers));

  // WebAssembly is compiled as it runs, which should not count against HiGHS.
  if (standIn) solveWithPeer(standIn, eua, scenarios[0].load(), 2);

  const rows = [];
  let wrong = 0;
  for (const { name, load } of scenarios) {
    const scenario = load();
    const row = {
      name,
      ours: [1, cores].map((workers) => typical(() => solveWithOptimal(eua, scenario, limit, workers))),
      peers: peers.map((peer) => typical(() => solveWithPeer(peer, eua, scenario, peerLimit))),
    };
    rows.push(row);
    console.log(rowText(row));
    const outcomes = Object.fromEntries([...row.ours, ...row.peers].map((outcome, i) => [solvers[i], outcome]));
    for (const contradiction of contradictions(outcomes)) {
      console.log(`  WRONG: ${contradiction}`);
      wrong++;
    }
  }
  console.log(`\n${summaryText(solvers[0], rows, 0)}\n${summaryText(solvers[1], rows, 1)}`);
  if (wrong > 0) throw new Failure(`${wrong} answers contradict a proof.`);
});
