import assert from "node:assert/strict";
import { test } from "node:test";
import { Signal, Value } from "../../web/static/js/core/signal.js";

test("a listener that is removed during an event misses it, and one that is added waits for the next", () => {
  const [signal, until, heard] = [new Signal(), new AbortController(), []];
  signal.on((event) => {
    until.abort();
    if (event === 1) signal.on((later) => heard.push(`added ${later}`));
  });
  signal.on((event) => heard.push(`removed ${event}`), until.signal);
  signal.emit(1);
  signal.on((event) => heard.push(`too late ${event}`), until.signal);
  signal.emit(2);
  assert.deepEqual(heard, ["added 2"]);
});

test("a watcher hears the present value, and then only changes", () => {
  const [value, heard] = [new Value("a"), []];
  value.watch((now) => heard.push(now + value.get()));
  for (const next of ["a", "b", "b", "a"]) value.set(next);
  assert.deepEqual(heard, ["aa", "bb", "aa"]);
});
