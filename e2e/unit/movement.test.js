import assert from "node:assert/strict";
import { test } from "node:test";
import { clockOf, elapsed } from "../../web/static/js/features/movement/clock.js";
import { withRole } from "../../web/static/js/features/movement/import-options.js";
import { Recording } from "../../web/static/js/features/movement/recording.js";
import { Series } from "../../web/static/js/features/movement/series.js";
import {
  commandFor,
  defaults,
  following,
  policies,
  policyOf,
  usableSettings,
} from "../../web/static/js/features/movement/settings.js";
import { verdict } from "../../web/static/js/features/movement/verdict.js";

test("settings from a released link are kept, and nonsense is not", () => {
  const released = { model: "toward", policy: "afresh", seed: 7, tickSeconds: 0.5, target: [144.9, -37.8], rate: 30 };
  assert.deepEqual(usableSettings(released), { ...defaults, ...released });
  const nonsense = {
    model: "fly",
    policy: "lazy",
    seed: 1.5,
    traceStart: -1,
    traceTickSeconds: 601,
    withUsers: "yes",
    target: [0, 99],
  };
  assert.deepEqual(usableSettings(nonsense), defaults);
  assert.deepEqual(usableSettings(null), defaults);
});

test("a choice follows one policy at a time", () => {
  for (const from of policies) {
    for (const to of policies) assert.equal(policyOf(following(following({ solver: "mcf" }, from), to)), to);
  }
});

test("a trace's command has none of a walk's flags", () => {
  const settings = {
    ...defaults,
    model: "recorded",
    policy: "fewest",
    speed: 9,
    arrivals: 3,
    traceStart: 90,
    withUsers: true,
  };
  assert.equal(
    commandFor(settings, { solver: "mcf", seed: 1 }),
    "eua simulate --policy fewest --trace TRACE --tick 60s --start 90s --with-users FILE",
  );
});

test("times are told on the trace's own clock", () => {
  assert.equal(clockOf({ startMs: Date.UTC(2021, 4, 4, 23, 59), dated: true }, 61), "5 May 2021, 00:00:01");
  assert.equal(clockOf({ startMs: 3_600_000, dated: false }, 90_005), "26:00:05");
  assert.deepEqual([0.1 * 30, 200, 7500, 273_600, 0, 1500].map(elapsed), [
    "3 s",
    "3 min 20 s",
    "2 h 5 min",
    "3 d 4 h",
    "0 s",
    "25 min",
  ]);
});

test("a column's new role takes that role from any other, and leaves its old one open", () => {
  const columns = [{ role: "id" }, { role: "time" }, { role: "lon" }, { role: "lat" }, {}];
  assert.deepEqual(withRole(columns, {}, 4, "id"), { id: "#5", time: "#2", lon: "#3", lat: "#4" });
  assert.deepEqual(withRole(columns, {}, 0, ""), { id: "", time: "#2", lon: "#3", lat: "#4" });
  assert.deepEqual(withRole(columns, {}, 2, "lat"), { id: "#1", time: "#2", lon: "#4", lat: "#3", position: "" });
});

test("a trace is sent once, and again when the server has forgotten it", async () => {
  let [sent, held] = [0, false];
  const ask = async () => {
    [sent, held] = [sent + 1, true];
    return { id: "t" };
  };
  const recording = new Recording({ ask }, "1.x");
  const question = async (id) => (held ? id : Promise.reject(new Error('send it with "movement.load"')));
  assert.deepEqual([await recording.use(question), await recording.use(question), sent], ["t", "t", 1]);
  held = false;
  assert.deepEqual([await recording.use(question), sent], ["t", 2]);
  await assert.rejects(
    recording.use(() => Promise.reject(new Error("on a plane"))),
    /on a plane/,
  );
  assert.equal(sent, 2);
});

test("a verdict says what is unproven or cut short", () => {
  const run = (label, counts) => {
    const series = new Series(1);
    series.policies.add(label);
    series.add({ ...counts, handovers: 0, forced: 0 }, 0);
    series.add(counts, 2);
    return series;
  };
  const runs = [
    run("Paper's policy", { allocated: 10, handovers: 2, forced: 2 }),
    run("MCF afresh", { allocated: 11, handovers: 9, forced: 2 }),
    run("Fewest handovers", { allocated: 12, handovers: 3, forced: 2, proven: false }),
  ];
  assert.deepEqual(verdict(runs, 5), [
    "MCF afresh makes 7 handovers that leaving coverage did not force. " +
      "Fewest handovers serves 2 more users a tick than the paper's policy, with 3 handovers to its 2.",
    "Fewest handovers is not proven at 1 of 1 tick: time ran out.",
    "The comparison ended at tick 1 of 5.",
  ]);
});
