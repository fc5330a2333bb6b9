import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { attending, hasUnsentWork, remember, signOut, slotOf } from "../../web/static/js/classroom/memory.js";
import { byStep } from "../../web/static/js/classroom/tallies.js";
import { earnedText, fromLocalField, gapOf, timeText, toLocalField } from "../../web/static/js/classroom/wording.js";

process.env.TZ = "Europe/Berlin";

class Storage {
  getItem(name) {
    return this[name] ?? null;
  }
  setItem(name, text) {
    this[name] = text;
  }
  removeItem(name) {
    delete this[name];
  }
}

beforeEach(() => {
  globalThis.window = { localStorage: new Storage(), sessionStorage: new Storage() };
});

const [ann, bo] = ["Ann", "Bo"].map((name) => ({ code: "ABC234", key: `KEY-${name}`, name }));

test("signing out leaves nothing of a student, and all of another", () => {
  for (const pass of [bo, ann]) {
    attending.keep(pass);
    for (const lab of [1, 2]) remember(slotOf({ ...pass, lab })[0], { work: {} });
  }
  signOut(ann);
  assert.doesNotMatch(JSON.stringify(window), /Ann/);
  assert.deepEqual([attending.all(), hasUnsentWork(bo)], [[bo], true]);
});

test("on a shared computer nothing outlasts the tab", () => {
  attending.keep(ann, true);
  const [name, storage] = slotOf(ann);
  remember(name, { work: {} }, storage);
  assert.deepEqual(attending.find(ann.code), ann);
  assert.doesNotMatch(JSON.stringify(window.localStorage), /Ann/);
});

test("the first lab's unsent work is where it has always been", () => {
  assert.deepEqual(slotOf({ ...ann, lab: 1 }), ["class.ABC234.KEY-Ann", "localStorage"]);
});

test("times are in the reader's zone, on both sides of a change of clocks", () => {
  for (const [time, local] of [
    ["2030-03-30T16:00:00.000Z", "2030-03-30T17:00"],
    ["2030-03-31T15:00:00.000Z", "2030-03-31T17:00"],
  ]) {
    assert.deepEqual([toLocalField(time), fromLocalField(local)], [local, time]);
  }
  assert.match(timeText("2030-03-31T15:00:00Z", new Date("2030-02-01")), /^Sun 31 Mar, 17:00 CEST$/);
  assert.match(timeText("2030-03-31T15:00:00Z", new Date("2029-02-01")), /^Sun 31 Mar 2030, 17:00 CEST$/);
});

test("marks say what they lost, and only a proven optimum is called optimal", () => {
  assert.equal(earnedText({ points: 0.4, outOf: 1, hints: 1, wrong: 2 }), "0.4 of 1 point (1 hint, 2 wrong answers)");
  assert.equal(earnedText({ outOf: 2, unmarked: true, late: true }), "Not marked yet (late)");
  const against = (served, servers, proven) =>
    gapOf({ served, servers, optimal: { served: 9, servers: 3, proven } }).text;
  assert.deepEqual(
    [against(9, 3, true), against(9, 3, false), against(7, 2, true), against(9, 4, true)],
    ["Optimal", "As good as the best found", "2 users short", "1 server over"],
  );
});

test("a student who has not opened the lab is on no step", () => {
  const students = [
    { done: 0, started: false },
    { done: 0, started: true },
    { done: 2, started: true },
  ];
  assert.deepEqual(
    byStep({ steps: ["A", "B"], students }).map((step) => step.students.length),
    [1, 0, 1],
  );
});
