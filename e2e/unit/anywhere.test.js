import assert from "node:assert/strict";
import { test } from "node:test";
import { ScenarioDocument } from "../../web/static/js/core/document.js";
import { newCrowd } from "../../web/static/js/editing/crowd.js";
import { coordinatesIn } from "../../web/static/js/features/generate/coordinates.js";

test("coordinates are read as maps write them, and names are left alone", () => {
  for (const [text, expected] of [
    ["51.5, -0.25", [-0.25, 51.5]],
    [" (51.5 −0.25) ", [-0.25, 51.5]],
    ["51°30'N 0°15′W", [-0.25, 51.5]],
    ["0.25w 51.5n", [-0.25, 51.5]],
    [`37°30'00"S, 145° E`, [145, -37.5]],
    ["144.96;-37.81", [144.96, -37.81]],
    ["10 Downing Street", undefined],
    ["3000", undefined],
    ["", undefined],
  ]) {
    assert.deepEqual(coordinatesIn(text), expected, text);
  }
  for (const text of ["95, 100", "10, 181", "10N 20S"]) assert.throws(() => coordinatesIn(text), /latitude from/, text);
});

test("a crowd fills its disc evenly, also far north, and keeps its mix", () => {
  let state = 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const users = newCrowd(
    new ScenarioDocument(),
    [10, 60],
    { people: 1000, spread: 100, mix: "light" },
    [[1], [2], [3]],
    random,
  );
  const metres = users.map(({ geometry: { coordinates: at } }) => 111_319.5 * Math.hypot((at[0] - 10) / 2, at[1] - 60));
  assert.ok(Math.max(...metres) < 100.2 && Math.max(...metres) > 99);
  assert.ok(Math.abs(metres.filter((distance) => distance < 50).length - 250) < 45);
  assert.deepEqual(
    [1, 2, 3].map((level) => users.filter(({ properties }) => properties.demand[0] === level).length),
    [700, 200, 100],
  );
  assert.equal(new Set(users.map(({ id }) => id)).size, 1000);
});
