import assert from "node:assert/strict";
import { test } from "node:test";
import { drawIds, drawNames } from "../../web/static/js/map/labels.js";

const userAt = (id, x, y) => ({ id, geometry: { coordinates: [x, y] }, properties: { kind: "user" } });

/** A frame whose positions are pixels, and whose canvas notes where each text goes. */
function frameOf(users, side = 300) {
  const written = [];
  const context = {
    measureText: (text) => ({ width: 7 * text.length }),
    strokeText() {},
    fillText: (text, x, y) => written.push({ text, x, y }),
  };
  const shows = (x, y) => x >= 0 && y >= 0 && x <= side && y <= side;
  const projection = { width: side, height: side, x: ([x]) => x, y: ([, y]) => y, shows };
  const doc = { servers: new Map(), users: new Map(users.map((user) => [user.id, user])) };
  return { written, context, projection, doc, colours: {}, userSize: () => 4, labels: new Map() };
}

test("a name goes to the right, unless a neighbour or the map's edge is there", () => {
  const users = [userAt("crowded", 100, 100), userAt("free", 120, 100), userAt("outermost", 295, 200)];
  const frame = frameOf(users);
  drawIds(frame, () => "");
  const sides = frame.written.map(({ x }, i) => (x > users[i].geometry.coordinates[0] ? "right" : "left"));
  assert.deepEqual(sides, ["left", "right", "left"]);
});

test("on a crowded map only what has a note is named, and nothing twice", () => {
  const users = [userAt("a", 20, 20), userAt("b", 20, 50), userAt("c", 20, 80)];
  const frame = frameOf(users, 100);
  const texts = () => frame.written.map(({ text }) => text);
  drawIds(frame, ({ id }) => (id === "b" ? "1, 2" : ""));
  assert.deepEqual(texts(), ["b", "1, 2"]);
  drawNames(frame, [{ feature: users[1] }, { feature: users[2] }]);
  assert.deepEqual(texts(), ["b", "1, 2", "c"]);
});
