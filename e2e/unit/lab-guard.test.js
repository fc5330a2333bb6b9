import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ScenarioDocument } from "../../web/static/js/core/document.js";
import { guardOf } from "../../web/static/js/features/lab/guard.js";

// The server's rules are tested against the same table.
const table = new URL("../../internal/teaching/lab/testdata/rules.json", import.meta.url);
const { permissions, fixed, scenario, cases } = JSON.parse(readFileSync(table, "utf8"));

function refusalOf(edit, allowed) {
  const doc = new ScenarioDocument();
  doc.reset(scenario);
  return guardOf(doc, { scenario, rules: { fixed, ...Object.fromEntries(allowed.map((name) => [name, true])) } })(edit);
}

test("the guard agrees with the shared table", () => {
  for (const { edit, needs, refusal } of cases) {
    if (needs) assert.equal(refusalOf(edit, needs), undefined);
    const others = permissions.filter((name) => name !== needs?.at(-1));
    if (refusal) assert.equal(refusalOf(edit, others), `This lab does not let you ${refusal}.`);
  }
});
