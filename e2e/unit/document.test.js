import assert from "node:assert/strict";
import { test } from "node:test";
import { ScenarioDocument } from "../../web/static/js/core/document.js";
import { applyChanges, position, put } from "../../web/static/js/core/edit.js";
import { newUser } from "../../web/static/js/editing/new-features.js";

const user = (id, amount = 1) => newUser(id, [0, 0], [amount]);

function documentOf(...ids) {
  const doc = new ScenarioDocument();
  const eua = { version: 1, name: "", resources: ["cpu"] };
  doc.reset({ type: "FeatureCollection", eua, features: ids.map((id) => user(id)) });
  return doc;
}

test("edits leave the order that internal/scenario/edit leaves", () => {
  const at = (id, index) => ({ feature: user(id), index });
  for (const [changes, expected] of [
    [{ remove: ["a", "c"] }, "b"],
    [{ put: [at("x")] }, "abcx"],
    [{ put: [at("b", 0)] }, "abc"],
    [{ put: [at("x", 0), at("y", 3)] }, "xabyc"],
    [{ put: [at("x", -5), at("y", 99)] }, "xabcy"],
    [{ remove: ["a"], put: [at("a")] }, "bca"],
  ]) {
    const doc = documentOf("a", "b", "c");
    doc.apply({ users: changes });
    assert.equal([...doc.users.keys()].join(""), expected);
  }
});

test("undo and redo visit every state, and a follower of the edits keeps up", () => {
  for (let seed = 1; seed <= 200; seed++) {
    let state = seed;
    const below = (limit) => {
      state = (state * 48271) % 2147483647;
      return state % limit;
    };
    const doc = documentOf("u1", "u2", "u3", "u4");
    let follower = new Map(doc.users);
    doc.changed.on(({ edit }) => {
      if (edit) applyChanges(follower, edit.users ?? {});
      else follower = new Map(doc.users);
    });
    const states = [JSON.stringify(doc)];
    for (let step = 0; step < 12; step++) {
      const gesture = {};
      for (let edits = 1 + below(3); edits > 0; edits--) {
        const id = `u${1 + below(6)}`;
        const present = [{ users: { remove: [id] } }, { users: { move: [{ id, to: [step, seed % 90] }] } }];
        doc.apply((doc.users.has(id) && present[below(3)]) || put(user(id, step)), gesture);
      }
      states.push(JSON.stringify(doc));
    }
    const check = (expected) => {
      assert.equal(JSON.stringify(doc), expected, `seed ${seed}`);
      assert.deepEqual([...follower], [...doc.users], `seed ${seed}`);
    };
    for (const expected of states.slice(0, -1).reverse()) {
      doc.undo();
      check(expected);
    }
    for (const expected of states.slice(1)) {
      doc.redo();
      check(expected);
    }
  }
});

test("a guard or a lock refuses with its reason, and leaves no undo step", () => {
  const doc = documentOf("a");
  const reasons = [];
  doc.refused.on((reason) => reasons.push(reason));
  doc.guards.push(({ edit }) => (edit?.users?.remove ? "keep them" : undefined));
  assert.equal(doc.apply({ users: { remove: ["a"] } }), false);
  assert.equal(doc.canUndo, false);
  doc.apply(put(user("b")));
  doc.locked.set("paused");
  doc.undo();
  assert.deepEqual([reasons, doc.users.size], [["keep them", "paused"], 2]);
});

test("new ids avoid those taken or reserved", () => {
  const doc = documentOf("u1", "u3");
  doc.reservedIds.add("u4");
  assert.deepEqual(doc.newIds("users", 2), ["u5", "u6"]);
});

test("positions are on the globe, with six decimals", () => {
  assert.deepEqual(position(181.12345678, -95), [-178.876543, -90]);
});
