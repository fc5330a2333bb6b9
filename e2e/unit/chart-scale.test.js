import assert from "node:assert/strict";
import { test } from "node:test";
import { linearScale, logScale } from "../../web/static/js/ui/chart-scale.js";

test("ticks are round, free of binary error", () => {
  assert.deepEqual(linearScale(0.1, 0.5, 4, false).ticks, [0.1, 0.2, 0.3, 0.4, 0.5]);
  assert.deepEqual(linearScale(3, 97, 5, false).ticks, [20, 40, 60, 80]);
  assert.deepEqual(linearScale(3, 97, 5, true).ticks, [0, 20, 40, 60, 80, 100]);
});

test("a widened axis of any size holds its values between a few ticks", () => {
  for (const unit of [1e-6, 0.01, 1, 1e3, 1e9]) {
    for (const low of [-7.3, 0, 0.3, 41]) {
      for (const span of [0, 0.7, 1, 2.9, 6.4, 123]) {
        const ends = [low * unit, (low + span) * unit];
        const { ticks, share } = linearScale(...ends, 5, true);
        const about = `${ends}: ${ticks}`;
        assert.ok(ticks.length >= 3 && ticks.length <= 9, about);
        assert.ok(Math.abs(share(ticks[0])) < 1e-6 && Math.abs(share(ticks.at(-1)) - 1) < 1e-6, about);
        assert.ok(
          ends.every((end) => share(end) > -1e-6 && share(end) < 1 + 1e-6),
          about,
        );
      }
    }
  }
});

test("a logarithmic axis spans whole powers, and puts zero at its foot", () => {
  const { ticks, share } = logScale(0.03, 40);
  assert.deepEqual(ticks, [0.01, 0.1, 1, 10, 100]);
  assert.deepEqual([0, 0.001, 1, 100].map(share), [0, 0, 0.5, 1]);
  assert.deepEqual(logScale(10, 10).ticks, [10, 100]);
});
