// Checks Optimal and the exported programs against solvers that share no code with them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { cbcPeer } from "../bench/peers/cbc.mjs";
import { highsPeer } from "../bench/peers/highs.mjs";
import { solveWithOptimal } from "../bench/peers/optimal.mjs";
import { contradictions, isProven, score, solveWithPeer } from "../bench/peers/program.mjs";
import { summarise } from "../bench/peers/report.mjs";
import { build } from "../scripts/lib/build.mjs";
import { output } from "../scripts/lib/run.mjs";

const eua = build("eua");
const highs = await highsPeer();
// Far more than any of these needs, so that a busy machine changes nothing.
const seconds = 180;

const generate = (flags) => output(eua, ["generate", "--offline", ...flags.split(" ")]);

/** Rewrites every amount, given its place in the file. */
function withAmounts(text, change) {
  const scenario = JSON.parse(text);
  for (const [i, { properties }] of scenario.features.entries()) {
    const key = properties.kind === "user" ? "demand" : "capacity";
    properties[key] = properties[key].map((amount, k) => change(amount, 4 * i + k));
  }
  return JSON.stringify(scenario);
}

const tenths = (amount) => amount / 10;
const hundredths = (amount, place) => (100 * amount - ((place * 37) % 89)) / 100;
const someZero = (amount, place) => (amount < 8 && place % 44 < 6 ? 0 : amount);

/** Keeps or repeats resources until there are so many, each repeat a little different. */
function withResources(text, count) {
  const scenario = JSON.parse(text);
  scenario.eua.resources = Array.from({ length: count }, (_, k) => `r${k}`);
  for (const [i, { properties }] of scenario.features.entries()) {
    const key = properties.kind === "user" ? "demand" : "capacity";
    const amounts = properties[key];
    properties[key] = Array.from({ length: count }, (_, k) => amounts[k % 4] + (k >= 4 && (i + k) % 3 === 0 ? 1 : 0));
  }
  return JSON.stringify(scenario);
}

const bytes = (amount, place) => amount * [2 ** 30, 1e9, 2 ** 20, 1000][place % 4];
const dense = (flags) => generate(`--servers-percent 10 --radius-min 600 --radius-max 900 ${flags}`);

const problems = {
  "one resource": () => withResources(generate("--users 150 --servers-percent 60 --capacity 20 --seed 11"), 1),
  "eight resources": () => withResources(generate("--users 120 --servers-percent 60 --capacity 20 --seed 12"), 8),
  "identical servers": () => generate("--users 150 --servers-percent 70 --capacity 18 --spread 0 --seed 13"),
  "dense coverage": () => dense("--users 40 --seed 14"),
  "dense coverage, two fractional resources": () =>
    withAmounts(withResources(dense("--users 30 --demands many --seed 15"), 2), hundredths),
  "the paper's demands": () => generate("--users 300 --servers-percent 30 --seed 1"),
  "widely spread demands, overloaded": () => generate("--users 400 --servers-percent 20 --demands wide --seed 2"),
  "room to spare": () => generate("--users 200 --servers-percent 50 --capacity 60 --demands skewed --seed 3"),
  "tenths that fill servers exactly": () => withAmounts(generate("--users 300 --servers-percent 25 --seed 4"), tenths),
  "many distinct demands": () => generate("--users 220 --servers-percent 30 --demands many --seed 5"),
  "many fractional demands": () =>
    withAmounts(generate("--users 220 --servers-percent 25 --capacity 25 --demands many --seed 6"), hundredths),
  "many demands, some of them zero": () =>
    withAmounts(generate("--users 180 --servers-percent 30 --capacity 25 --demands many --seed 7"), someZero),
};

for (const [name, draw] of Object.entries(problems)) {
  test(`Optimal and HiGHS prove the same optimum: ${name}`, () => {
    const scenario = draw();
    const peer = solveWithPeer(highs, eua, scenario, seconds);
    assert.ok(isProven(peer), "HiGHS has no proof");
    for (const workers of [1, 2]) {
      const ours = solveWithOptimal(eua, scenario, seconds, workers);
      assert.equal(score(ours), score(peer));
      assert.ok(isProven(ours), `Optimal has no proof with ${workers} workers`);
    }
  });
}

test("amounts in bytes give the optimum that HiGHS proves in small units", () => {
  const scenario = generate("--users 150 --servers-percent 50 --capacity 20 --demands many --seed 16");
  const peer = solveWithPeer(highs, eua, scenario, seconds);
  const ours = solveWithOptimal(eua, withAmounts(scenario, bytes), seconds, 1);
  assert.deepEqual([score(ours), isProven(ours), isProven(peer)], [score(peer), true, true]);
});

for (const format of ["lp", "mps"]) {
  for (const [name, peer] of Object.entries({ HiGHS: await highsPeer(format), CBC: cbcPeer(format) })) {
    test(`${name} reads both stages as ${format}`, { skip: !peer && "cbc is not on PATH" }, () => {
      const flags = "--users 120 --servers-percent 15 --capacity 15 --seed 8";
      for (const scenario of [withAmounts(generate(flags), someZero), generate("--users 0 --servers-percent 2")]) {
        const outcome = solveWithPeer(peer, eua, scenario, seconds);
        assert.ok(isProven(outcome));
        assert.equal(score(outcome), score(solveWithOptimal(eua, scenario, seconds, 1)));
      }
    });
  }
}

const proof = (allocated, servers, totalMs) => ({
  allocated,
  servers,
  maxAllocated: allocated,
  minServers: servers,
  totalMs,
});
const unproven = (allocated, servers) => ({ ...proof(allocated, servers, 1), maxAllocated: Infinity, minServers: 0 });

test("the benchmark notices an answer that beats a proof", () => {
  assert.deepEqual(contradictions({ a: proof(9, 3), b: proof(9, 3), c: unproven(8, 2) }), []);
  assert.match(contradictions({ a: proof(9, 3), b: proof(10, 4) })[0], /a allows at most 9 users/);
  assert.match(contradictions({ a: proof(9, 3), b: unproven(9, 2) })[0], /a needs at least 3 servers/);
});

test("the benchmark compares with the fastest peer, and a missing proof misses the target", () => {
  const rows = [
    { name: "quick", ours: [proof(9, 3, 1)], peers: [proof(9, 3, 5000), proof(9, 3, 1210)] },
    { name: "fair", ours: [proof(9, 3, 10)], peers: [unproven(9, 3), proof(9, 3, 100)] },
    { name: "ours alone", ours: [proof(9, 3, 1)], peers: [unproven(9, 3)] },
  ];
  const { mean, met } = summarise(rows, 0);
  assert.deepEqual([Math.round(mean), met], [110, true]);
  const worse = summarise([...rows, { name: "theirs alone", ours: [unproven(9, 3)], peers: [proof(9, 3, 50)] }], 0);
  assert.deepEqual([worse.slower, worse.met], [["theirs alone"], false]);
});
