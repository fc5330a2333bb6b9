import assert from "node:assert/strict";
import { test } from "node:test";
import { applies, isCapped, parseValues, suggestedValues } from "../../web/static/js/experiments/sweep-rules.js";
import { roughly } from "../../web/static/js/experiments/time.js";

test("values are split at spaces, and a decimal comma is refused", () => {
  assert.deepEqual(parseValues(" 10, 0.5;2e2 ").values, [10, 0.5, 200]);
  assert.match(parseValues("10 1,5").problem, /“1,5” is not a number/);
  assert.match(parseValues(" ").problem, /Enter some/);
});

test("suggestions fit the scenario", () => {
  const own = { users: 3, servers: 50, price: 0.3 };
  assert.equal(suggestedValues("users", own), "1 2 3");
  assert.equal(suggestedValues("maxServers", own), "10 20 30 40 50");
  assert.equal(suggestedValues("maxPrice", own), "0.06 0.12 0.18 0.24 0.3");
  assert.equal(suggestedValues("radius", own), suggestedValues("radius"));
  assert.equal(suggestedValues("a plugin's setting"), "");
});

test("a field has no say when it is varied or its amount is kept", () => {
  const keys = ["users", "capacity", "spread", "capacityFactor", "radiusMin", "demands"];
  const shown = (vary, keep) => keys.filter((key) => applies(key, vary, keep)).join(" ");
  assert.equal(shown("radius", []), "users capacity spread capacityFactor demands");
  assert.equal(shown("users", ["radius", "capacity", "demand"]), "capacityFactor");
  assert.equal(shown("capacity", ["radius", "capacity"]), "users spread capacityFactor demands");
});

test("a cap counts whether it is varied or held, even at 0", () => {
  assert.equal(isCapped({ vary: "serve", fixed: {} }), true);
  assert.equal(isCapped({ vary: "users", fixed: { maxServers: 0 } }), true);
  assert.equal(isCapped({ vary: "users", fixed: { minimise: ["price"] } }), false);
});

test("waits are rounded to what can be foretold", () => {
  assert.deepEqual([0.2, 89, 100, 9000].map(roughly), ["1 s", "89 s", "2 min", "2.5 h"]);
});
