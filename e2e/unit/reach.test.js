import assert from "node:assert/strict";
import { test } from "node:test";
import { reachableOrigin } from "../../web/static/js/ui/reach.js";

test("links for others take the public address, and the network's only in place of a local one", () => {
  const [publicUrl, networkUrl] = ["https://lab.example", "http://192.0.2.7:8080"];
  for (const [host, local] of [
    ["localhost", true],
    ["lab.localhost", true],
    ["127.0.0.2", true],
    ["[::1]", true],
    ["0.0.0.0", true],
    ["127.school.example", false],
    ["notlocalhost", false],
  ]) {
    const origin = `http://${host}:8080`;
    globalThis.location = { origin };
    assert.equal(reachableOrigin({ publicUrl, networkUrl }), publicUrl);
    assert.equal(reachableOrigin({ publicUrl: "", networkUrl }), local ? networkUrl : origin);
    assert.equal(reachableOrigin({ publicUrl: "", networkUrl: "" }), origin);
  }
});
