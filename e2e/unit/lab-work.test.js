import assert from "node:assert/strict";
import { test } from "node:test";
import { ScenarioDocument } from "../../web/static/js/core/document.js";
import { Signal, Value } from "../../web/static/js/core/signal.js";
import { Notebook } from "../../web/static/js/features/lab/notebook.js";
import { askedOf, editBetween } from "../../web/static/js/features/lab/work.js";

const user = (id, x = 0) => ({
  type: "Feature",
  id,
  geometry: { type: "Point", coordinates: [x, 0] },
  properties: { kind: "user", demand: [1] },
});
const scenarioOf = (...features) => ({
  type: "FeatureCollection",
  eua: { version: 1, name: "", resources: ["cpu"] },
  features,
});
const start = scenarioOf(user("a"), user("b"), user("c"));

function opened(scenario) {
  const doc = new ScenarioDocument();
  doc.reset(scenario);
  return doc;
}

test("an edit holds only what differs, and makes the same scenario", () => {
  const now = scenarioOf(user("a"), user("c", 1), user("d"));
  const edit = editBetween(start, now);
  assert.deepEqual(edit.users, { remove: ["b"], put: [{ feature: user("c", 1) }, { feature: user("d") }] });
  const doc = opened(start);
  doc.apply(edit);
  assert.deepEqual(doc.own(), now);
});

test("another order or header needs the whole scenario", () => {
  assert.equal(editBetween(start, scenarioOf(user("b"), user("a"), user("c"))), undefined);
  assert.equal(editBetween(start, scenarioOf(user("d"), user("a"))), undefined);
  assert.equal(editBetween(start, { ...start, eua: { ...start.eua, name: "Mine" } }), undefined);
});

test("a cap is part of the work only where the lab has Planning", () => {
  const choice = { solver: "optimal", seed: 1, maxServers: 2, timeLimitMs: 9 };
  assert.equal(askedOf(choice, { rules: {} }).maxServers, undefined);
  assert.equal(askedOf(choice, { rules: { tools: ["advice"] } }).maxServers, 2);
});

/** A notebook in a class, with two steps passed, whose requests the test answers. */
function inClass(t, stored = new Map()) {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const localStorage = { getItem: (name) => stored.get(name) ?? null, setItem: (name, text) => stored.set(name, text) };
  const ignore = () => {};
  Object.assign(globalThis, {
    window: { localStorage, setTimeout },
    document: { addEventListener: ignore },
    addEventListener: ignore,
  });
  const choice = { solver: "mcf", seed: 1 };
  const app = { doc: opened(start), choice: new Value(choice), started: new Signal() };
  const workspace = {
    sheet: { rules: {} },
    work: { scenario: start, choice, answers: ["8", "idk"] },
    report: { done: 2 },
  };
  const requests = [];
  const send = (work) => new Promise((resolve, reject) => requests.push({ work, resolve, reject }));
  const notebook = new Notebook(app, workspace, { slot: ["work"], stored: true, send });
  app.started.emit();
  return { app, workspace, notebook, requests, stored };
}

const settle = () => new Promise(setImmediate);

test("only a revision made here is sent for a passed step, and only until the server has it", async (t) => {
  const { notebook, requests } = inClass(t);
  notebook.answer(1, "Fewest choices first.");
  assert.deepEqual(requests[0].work.answers, ["", "Fewest choices first."]);
  requests[0].resolve({ done: 2 });
  await settle();
  notebook.openHints(2, 1);
  assert.deepEqual(
    [requests[1].work.answers, requests[1].work.hints],
    [
      ["", ""],
      [0, 0, 1],
    ],
  );
});

test("work is not shown as saved while a change waits, and outlasts a reload without a connection", async (t) => {
  const { app, notebook, requests, stored } = inClass(t);
  notebook.answer(1, "Revised.");
  app.doc.apply({ users: { move: [{ id: "a", to: [5, 0] }] } });
  requests[0].resolve({ done: 2 });
  await settle();
  assert.equal(notebook.status.get().text, "Saving…");
  notebook.answer(1, "Revised again.");
  requests[1].reject(new Error("offline"));
  await settle();
  assert.equal(notebook.status.get().trouble, true);

  t.mock.timers.reset();
  const reloaded = inClass(t, stored);
  assert.deepEqual(reloaded.notebook.opening.scenario.features[0], user("a", 5));
  t.mock.timers.tick(1000);
  assert.deepEqual(reloaded.requests[0].work.answers, ["", "Revised again."]);
});

test("work from another device is shown, and not sent back", (t) => {
  const { app, workspace, notebook, requests } = inClass(t);
  notebook.show({ ...workspace, work: { ...workspace.work, scenario: scenarioOf(user("a", 3)) } });
  t.mock.timers.tick(10_000);
  assert.deepEqual([app.doc.own().features, requests], [[user("a", 3)], []]);
});
