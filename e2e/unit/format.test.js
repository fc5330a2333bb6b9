import assert from "node:assert/strict";
import { test } from "node:test";
import { count, duration, number, resourceLabel, scoreText, signed } from "../../web/static/js/ui/format.js";

test("numbers are grouped and rounded, whatever precision was asked for before", () => {
  assert.deepEqual(
    [number(1234.567, 0), number(1234.567), number(2.5, 1), number(2)],
    ["1,235", "1,234.57", "2.5", "2"],
  );
});

test("only one of a thing is singular", () => {
  assert.deepEqual(
    [0, 1, 1.5, 2000].map((n) => count(n, "user")),
    ["0 users", "1 user", "1.5 users", "2,000 users"],
  );
  assert.equal(scoreText({ allocated: 3, serversUsed: 1 }), "3 users on 1 server");
});

test("a change that rounds to nothing has no sign", () => {
  assert.deepEqual([13, -0.11, 0, -0.001].map(signed), ["+13", "−0.11", "0", "0"]);
});

test("a duration is in the unit that suits it", () => {
  assert.deepEqual(
    [0.047, 4.26, 12.6, 1540].map((ms) => duration(ms)),
    ["47 µs", "4.3 ms", "13 ms", "1.5 s"],
  );
});

test("only whole abbreviations become capitals", () => {
  assert.deepEqual(["cpu", "ram", "frames", "Storage"].map(resourceLabel), ["CPU", "RAM", "frames", "Storage"]);
});
