import assert from "node:assert/strict";
import { test } from "node:test";
import { Settings } from "../../web/static/js/features/planning/settings.js";
import { sitesOf } from "../../web/static/js/features/planning/site-file.js";
import { ordinal, planText, planVerdict, pointText } from "../../web/static/js/features/planning/words.js";

test("ordinals", () => {
  assert.equal(
    [1, 2, 3, 4, 11, 12, 13, 21, 31, 112].map(ordinal).join(" "),
    "1st 2nd 3rd 4th 11th 12th 13th 21st 31st 112th",
  );
});

test("the next server's gain is a range until both points are proven", () => {
  const points = [
    { cap: 30, allocated: 250, maxAllocated: 252 },
    { cap: 31, allocated: 255, maxAllocated: 256 },
  ];
  const curve = { by: "servers", points, maxAllocated: 256 };
  assert.equal(pointText(curve, 0), "30 servers serve 250 users, and at most 252. The 31st server adds 3 to 6 users.");
  assert.doesNotMatch(pointText(curve, 1), /proven|No more/);
});

test("a plan's gain is only what its bounds make certain", () => {
  const plan = (without) => ({ sites: [{}], users: 90, price: 2, with: { allocated: 80, maxAllocated: 82 }, without });
  assert.match(planText(plan({ allocated: 70, maxAllocated: 70 })), /: 10 more than/);
  assert.match(planText(plan({ allocated: 70, maxAllocated: 74 })), /: at least 6 more than/);
  assert.match(planText(plan({ allocated: 70, maxAllocated: 80 })), /no gain is certain/);
  assert.equal(planVerdict({ ...plan(), candidates: [[], []] }, false).badge, "Best so far");
});

test("settings from a link keep only what is well formed", () => {
  const settings = new Settings();
  const sites = [null, { position: [1, "2"] }, { position: [1, 2], price: -1, radius: 50, name: {} }];
  settings.restore({
    question: "constructor",
    count: 1e9,
    size: { capacity: [1, null] },
    file: { name: "a.csv", sites },
  });
  assert.deepEqual(settings.get(), { size: {}, file: { name: "a.csv", sites: [{ position: [1, 2], radius: 50 }] } });
  settings.restore(null);
  assert.equal(settings.capture(), undefined);
});

test("a site keeps the sizes that its file gave, in the scenario's order of resources, and no others", () => {
  const properties = { kind: "server", radius: 77, capacity: [1, 2], price: 3 };
  const imported = {
    eua: { resources: ["ram", "cpu"] },
    features: [{ id: "t", geometry: { coordinates: [4, 5] }, properties }],
  };
  const read = (...roles) =>
    sitesOf(imported, { columns: roles.map((role) => ({ role })) }, { eua: { resources: ["cpu", "ram"] } });
  assert.deepEqual(read("price", "resource:cpu"), [{ position: [4, 5], price: 3 }]);
  assert.deepEqual(read("id", "radius", "resource:cpu", "resource:ram"), [
    { name: "t", position: [4, 5], radius: 77, capacity: [2, 1], price: 3 },
  ]);
});
