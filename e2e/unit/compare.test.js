import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { featuresOf, split } from "../../web/static/js/core/document.js";
import { withProperties } from "../../web/static/js/core/edit.js";
import { layersOf } from "../../web/static/js/core/layers.js";
import { differences } from "../../web/static/js/features/compare/differences.js";
import { restoreBaseline, saveBaseline } from "../../web/static/js/features/compare/saved-baseline.js";
import { order } from "../../web/static/js/features/compare/scores.js";
import { tell } from "../../web/static/js/features/compare/sentences.js";

const readJSON = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));

test("results are ordered as the solver orders them", () => {
  const result = ([allocated, serversUsed, price, moves]) => ({ stats: { allocated, serversUsed, price, moves } });
  for (const { why, a, b, better, ...question } of readJSON("../../solver/testdata/better.json")) {
    assert.equal(order(result(a), result(b), question) < 0, better, why);
    assert.equal(order(result(b), result(a), question) > 0, better, why);
    assert.ok(order(result(a), result(b), question) <= 0, why);
  }
  assert.ok(order(result([0, 0]), { error: "failed" }) < 0);
});

const point = (id, x, properties) => ({
  type: "Feature",
  id,
  geometry: { type: "Point", coordinates: [x, 0] },
  properties,
});
const user = (id, x = 0) => point(id, x, { kind: "user", demand: [1, 2] });
const server = (id, more) => point(id, 0, { kind: "server", radius: 9, capacity: [4, 4], ...more });

function state(features, assignment, more) {
  const maps = featuresOf(split({ features }));
  const layers = layersOf(maps, Object.entries(assignment), new Set(["far"]));
  const used = new Set(Object.values(assignment).filter(Boolean));
  const counts = {
    users: maps.users.size,
    servers: maps.servers.size,
    allocated: layers.links.size,
    serversUsed: used.size,
  };
  return {
    label: "MCF",
    asked: "",
    ...maps,
    layers,
    stats: { ...counts, usersPerServer: 1, solveMs: 1 },
    sketchy: false,
    ...more,
  };
}

const before = state([server("s1"), server("s2"), user("a"), user("b"), user("c"), user("far", 5)], {
  a: "s1",
  b: "s2",
  c: "s1",
  far: "",
});
const after = state(
  [
    server("s1", { capacity: [9, 4] }),
    server("s2", { enabled: false }),
    user("a"),
    user("b"),
    user("far", 1),
    user("new"),
  ],
  { a: "s1", b: "", far: "s1", new: "" },
  { label: "Optimal (best so far)" },
);
const told = (from, to) => Object.values(tell(from, to, differences(from.layers, to.layers)));

test("a user who was deleted has lost nothing, and a newcomer has gained nothing", () => {
  const found = {
    lost: ["b"],
    gained: ["far"],
    switched: [],
    arrived: ["new"],
    refused: ["new"],
    closed: ["s2"],
    opened: [],
  };
  assert.deepEqual(differences(before.layers, after.layers), found);
});

test("the sentences name every kind of change, and what came of it", () => {
  assert.deepEqual(told(before, after), [
    "1 user was moved, 1 user was added, 1 user was removed, 1 server was given more capacity, 1 server was switched off and Optimal took the place of MCF.",
    "Users not served rose from 1 to 2: 1 lost service, 1 gained it and the new user is not served. Servers used fell from 2 to 1.",
  ]);
  assert.deepEqual(told(before, before), ["The scenario is as it was.", "Nobody lost or gained service."]);
  const [cheap, dear] = [3, 4.5].map((price) => ({ ...before, stats: { ...before.stats, price } }));
  dear.servers = new Map(before.servers).set("s1", withProperties(before.servers.get("s1"), { price: 2.5 }));
  assert.deepEqual(told(cheap, dear), [
    "1 server was given another price.",
    "Nobody lost or gained service. The bill rose from 3 to 4.5.",
  ]);
});

const scenario = { ...after, resources: ["cpu", "ram"] };
const saved = () => JSON.parse(JSON.stringify(saveBaseline(before, after)));

test("a baseline comes back whole from a link", () => {
  assert.deepEqual(restoreBaseline(saved(), scenario), before);
});

test("a damaged baseline is refused", () => {
  for (const damage of [
    (s) => s.users.same.pop(),
    (s) => s.users.was.push(["a", { kind: "user", demand: [1] }]),
    (s) => s.users.was.push(["a", { kind: "server", radius: 1, capacity: [1, 1] }]),
    (s) => s.servers.was.push(["s1", { kind: "server", radius: -1, capacity: [1, 1] }]),
    (s) => s.servers.was.push(7),
    (s) => s.users.other.push(["x", "east", 0, ""]),
  ]) {
    const damaged = saved();
    damage(damaged);
    assert.equal(restoreBaseline(damaged, scenario), undefined, String(damage));
  }
});

test("the first release's baseline opens, and claims no knowledge of amounts", () => {
  const { scenario, state } = JSON.parse(readJSON("../testdata/autosave-v1.golden").sessionStorage["eualab.work"]);
  const present = { ...featuresOf(split(scenario)), resources: scenario.eua.resources };
  const baseline = restoreBaseline(state.compare.baseline, present);
  assert.equal(baseline.layers.links.size, baseline.stats.allocated);
  assert.equal(restoreBaseline(saveBaseline(baseline, present), present).sketchy, true);
  assert.equal(told(baseline, { ...baseline, ...present })[0], "1 user was moved.");
});
