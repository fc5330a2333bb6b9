import assert from "node:assert/strict";
import { test } from "node:test";
import { choiceOf, questionIn } from "../../web/static/js/core/choice.js";
import { billOf } from "../../web/static/js/core/price.js";
import { changeIn } from "../../web/static/js/panel/changes.js";
import { questionText, verdictOn } from "../../web/static/js/panel/verdict.js";

const stats = (users, allocated, serversUsed) => ({
  users,
  allocated,
  serversUsed,
  usersPerServer: allocated / serversUsed,
});

test("green is only for good news", () => {
  const ways = (now) =>
    ["allocated", "notServed", "serversUsed", "usersPerServer"]
      .map((figure) => changeIn(figure, stats(816, 693, 112), now).way)
      .join(" ");
  for (const [event, now, expected] of [
    ["a concert", stats(1020, 706, 112), "neutral worse neutral neutral"],
    ["an outage", stats(816, 660, 101), "worse worse neutral neutral"],
    ["a better algorithm", stats(816, 740, 105), "better better better better"],
    ["a new server that helps", stats(816, 695, 113), "better better neutral neutral"],
    ["a wasteful algorithm", stats(816, 693, 120), "neutral neutral worse worse"],
    ["a newcomer is served", stats(817, 694, 112), "better neutral neutral better"],
    ["a served user is deleted", stats(815, 692, 112), "neutral neutral neutral worse"],
  ]) {
    assert.equal(ways(now), expected, event);
  }
  assert.deepEqual(changeIn("price", stats(1, 1, 1), { ...stats(1, 1, 1), price: 3 }), {
    difference: 0,
    way: "neutral",
  });
});

test("the proof line speaks of the question that was asked", () => {
  const proof = { optimal: false, maxAllocated: 90, minServers: 7, minPrice: 12.349, minMoves: 1 };
  const text = (choice, more) => verdictOn({ proof: { ...proof, ...more }, done: false }, choice).text;
  assert.equal(text({}), "At most 90 users, on at least 7 servers. Searching…");
  assert.equal(
    text({ minimise: ["price"] }),
    "At most 90 users. Doing as well takes a bill of at least 12.34. Searching…",
  );
  assert.match(text({ minimise: ["moves", "servers"] }), /at least 1 move, and then at least 7 servers\./);
  assert.doesNotMatch(text({ fewestMoves: true }), /server/);
  assert.equal(text({ maxServers: 0 }, { optimal: true }), "Nothing answers that better.");
  assert.equal(questionText({ minimise: ["servers"] }), "");
  assert.equal(
    questionText({ serve: 50, maxServers: 0, maxPrice: 9, minimise: ["price"] }),
    "50 users with at most 0 servers and a bill of at most 9, then the lowest bill",
  );
});

test("a question from a link is cleaned, and goes only to an algorithm that plans", () => {
  const choice = { solver: "optimal", seed: 3, maxServers: 4, keep: true };
  assert.deepEqual(choiceOf("mcf", choice), { solver: "mcf", seed: 3 });
  assert.deepEqual(choiceOf("bvf", choice, true), { solver: "bvf", seed: 3, maxServers: 4 });
  assert.deepEqual(questionIn({ minimise: ["moves", "price", "price", 1], maxServers: 1.5, maxPrice: "9", serve: 0 }), {
    minimise: ["price"],
    serve: 0,
  });
});

test("the bill counts used servers, at 1 where they have no price", () => {
  const bill = (...prices) => {
    const servers = new Map(prices.map((price, id) => [id, { id, properties: { price } }]));
    return billOf(servers, { servers: new Map([0, 1].map((id) => [id, { properties: { users: 1 } }])) });
  };
  assert.deepEqual(
    [bill(undefined, null), bill(2.5, null, 70), bill(2, "dear"), bill(0, 0, "dear")],
    [undefined, 3.5, undefined, 0],
  );
});
