import "fake-indexeddb/auto";
import assert from "node:assert/strict";
import { test } from "node:test";
import { remarksOn, suiteText } from "../../web/static/js/benchmark/words.js";
import {
  listPrograms,
  programIn,
  starter,
  storeProgram,
  unstored,
} from "../../web/static/js/features/my-algorithm/programs.js";
import { answerOf } from "../../web/static/js/sandbox/answer.js";

test("whatever a worker says becomes an allocation of indices, or an error", () => {
  const users = ["a", "b"];
  assert.deepEqual(answerOf({ allocation: [3, undefined], solveMs: 2, more: 1 }, users), {
    allocation: [3, null],
    solveMs: 2,
  });
  assert.deepEqual(answerOf({ error: "line 2: no", line: 2 }, users), { error: "line 2: no", line: 2 });
  assert.match(answerOf({ allocation: [0] }, users).error, /1 entries for 2 users/);
  for (const entry of [0.5, 1e30, Number.NaN, "s1", {}])
    assert.match(answerOf({ allocation: [0, entry] }, users).error, /user "b" got/);
  for (const outcome of [undefined, null, 7, { error: {}, line: "x" }])
    assert.deepEqual(Object.keys(answerOf(outcome, users)), ["error"]);
});

test("a link's program is taken only if it is one", () => {
  assert.deepEqual(programIn({ language: "python", source: "x", name: 1, id: "mine" }), {
    name: "",
    language: "python",
    source: "x",
  });
  for (const value of [null, "x", { language: "toString", source: "" }, { language: "python" }])
    assert.equal(programIn(value), undefined);
});

test("two tabs that change one program lose neither change", async () => {
  const write = (source, before) => storeProgram({ ...before, source }, before);
  const shared = await write("first", unstored(starter("python")));
  await write("here again", await write("here", shared));
  await write("there", shared);
  assert.deepEqual((await listPrograms()).map(({ source }) => source).sort(), ["here again", "there"]);
});

test("a record is celebrated, and an answer against a proof is our fault", () => {
  const row = {
    name: "far-1",
    allocated: 9,
    serversUsed: 3,
    best: { allocated: 9, serversUsed: 4, proven: true, provenBy: ["Optimal"] },
  };
  const { good, warning, error } = remarksOn(
    ["worse", "record", "beats-proof"].map((verdict) => ({ ...row, verdict })),
  );
  assert.deepEqual([good.length, warning.length, error.length], [1, 1, 0]);
  assert.match(good[0], /^A new record on far-1!/);
  assert.match(warning[0], /^Our fault on far-1.*proven by Optimal/);
});

test("a reason for failing is told once, with all of its instances", () => {
  const rows = [
    { name: "a", error: "slip" },
    { name: "b" },
    { name: "c", error: "slow" },
    { name: "d", error: "slip" },
  ];
  assert.deepEqual(remarksOn(rows).error, [
    "2 instances count as serving nobody: slip\nThey are a, d.",
    "c counts as serving nobody: slow",
  ]);
});

test("a suite's proofs are told by who made them", () => {
  const provenBy = (...names) => ({ best: { proven: names.length > 0, provenBy: names } });
  assert.match(
    suiteText([provenBy("Optimal", "SCIP 10"), provenBy("HiGHS 1"), provenBy("Optimal"), provenBy()]),
    /proven for 3: 2 by HiGHS or SCIP and 1 only with our own Optimal\. The others/,
  );
  assert.match(suiteText([provenBy("SCIP 10")]), /proven for 1: 1 by HiGHS or SCIP\.$/);
});
