// Checks planning and its exported programs against solvers that share no code with them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { cbcPeer } from "../bench/peers/cbc.mjs";
import { highsPeer } from "../bench/peers/highs.mjs";
import { askOptimal, askPeer, contradict } from "../bench/plans/answers.mjs";
import { earlierResult, question, questionsFor } from "../bench/plans/questions.mjs";
import { build } from "../scripts/lib/build.mjs";
import { output } from "../scripts/lib/run.mjs";

const eua = build("eua");
const highs = await highsPeer();
// Far more than any of these needs, so that a busy machine changes nothing.
const seconds = 180;

const generate = (flags) => output(eua, ["generate", "--offline", ...flags.split(" ")]);

function edited(text, change) {
  const scenario = JSON.parse(text);
  for (const { properties } of scenario.features) change(properties);
  return JSON.stringify(scenario);
}

function assertSame(peer, scenario, asked) {
  const ours = askOptimal(eua, scenario, asked, seconds, 2);
  const theirs = askPeer(peer, eua, scenario, asked, seconds);
  assert.ok(ours.proven && theirs.proven, `${asked.title}: no proof`);
  assert.ok(!contradict(ours, theirs), `${asked.title}: Optimal proves ${ours.levels}, ${peer.name} ${theirs.levels}`);
}

const priced = generate("--users 130 --servers-percent 20 --capacity 20 --price-min 15 --price-max 75 --seed 11");

test("Optimal and HiGHS prove the same answers to a planner's questions", () => {
  for (const asked of questionsFor(eua, priced)) assertSame(highs, priced, asked);
});

test("they agree on every aim and cap at once, with free and fractional prices", () => {
  const scenario = edited(priced, (server) => {
    if (server.kind === "server") server.price = server.price < 30 ? 0 : server.price / 100;
  });
  const caps = { "max-servers": 12, "max-price": 4.07, serve: 50, from: earlierResult(eua, scenario) };
  assertSame(highs, scenario, question("price first", ["price", "moves", "servers"], caps));
  assertSame(highs, scenario, question("moves first", ["moves", "servers", "price"], caps));
});

test("they agree on points of the frontier", () => {
  for (const by of ["servers", "price"]) {
    const flags = ["frontier", `--by=${by}`, `--time-limit=${seconds}s`, "--format=json", "-"];
    const { points, proven } = JSON.parse(output(eua, flags, { input: priced }));
    assert.ok(proven && points.length > 10);
    for (const { cap, allocated } of points.filter((_, i) => i % Math.ceil(points.length / 4) === 3)) {
      const theirs = askPeer(highs, eua, priced, question("", [by], { [`max-${by}`]: cap }), seconds, 1);
      assert.deepEqual(theirs.levels, [allocated], `by ${by}, a cap of ${cap}`);
    }
  }
});

for (const [name, peer] of Object.entries({ HiGHS: highs, CBC: cbcPeer() })) {
  test(`${name} reads amounts in any unit as meant`, { skip: !peer && "cbc is not on PATH" }, () => {
    const plain = generate("--users 100 --servers-percent 25 --capacity 15 --seed 1");
    for (const units of [[1, 2 ** 30, 2 ** 30, 1e6], [1e15], [4e-9]]) {
      const scenario = edited(plain, (properties) => {
        const key = properties.kind === "user" ? "demand" : "capacity";
        properties[key] = properties[key].map((amount, k) => amount * units[k % units.length]);
      });
      assertSame(peer, scenario, question(`units of ${units}`, ["servers"]));
    }
  });
}

test("the benchmark notices answers that cannot both be right", () => {
  const answer = (proven, ...levels) => ({ levels, proven, ms: 1 });
  assert.ok(!contradict(answer(true, 9, 3), answer(false, 9)));
  assert.ok(!contradict(answer(false, 9, 4), answer(true, 9, 3)));
  assert.ok(contradict(answer(true, 9, 4), answer(true, 9, 3)));
  assert.ok(contradict(answer(false, 10, 4), answer(false, 9)));
});
