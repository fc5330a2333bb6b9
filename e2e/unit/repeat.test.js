import assert from "node:assert/strict";
import { test } from "node:test";
import { latestOnly, oneAtATime } from "../../web/static/js/core/repeat.js";

test("calls during quick work make one more run, even after a failure", async () => {
  const [life, failures] = [new AbortController(), []];
  let runs = 0;
  const work = () => Promise.reject(`run ${++runs}`);
  const call = oneAtATime(work, { until: life.signal, failed: (error) => failures.push(error), restMs: 0 });
  await Promise.all([call(), call(), call()]);
  assert.deepEqual(failures, ["run 1", "run 2"]);
  life.abort();
  await call();
  assert.equal(runs, 2);
});

test("slow work waits for a pause, and what is withdrawn is no failure", async (t) => {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const [life, started, failures] = [new AbortController(), [], []];
  const work = (signal) => new Promise((_, reject) => started.push({ signal, reject }));
  const call = latestOnly(work, { until: life.signal, failed: (error) => failures.push(error) });
  for (const waitMs of [99, 99, 100, 100]) {
    call(100);
    t.mock.timers.tick(waitMs);
  }
  assert.deepEqual(
    started.map(({ signal }) => signal.aborted),
    [true, false],
  );
  for (const [i, { reject }] of started.entries()) reject(`run ${i + 1}`);
  await new Promise(setImmediate);
  assert.deepEqual(failures, ["run 2"]);
  life.abort();
  assert.ok(started[1].signal.aborted);
});
