// Whatever is done to the page, its layers equal a fresh full result, and the allocation is valid.
import { faultsOf } from "./support/judge.js";
import { inApp, openDrawer, openPreset } from "./support/map.js";
import { expect, test } from "./support/test.js";

const seeds = process.env.EUA_SEEDS?.split(",").map(Number) ?? [1, 2, 3];

/** Runs in the page. Makes a few random moves without waiting for their results, so that they race. */
async function burst(app, seed) {
  const { doc, choice } = app;
  let state = Math.imul(seed, 0x9e3779b1);
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
  };
  const below = (n) => Math.floor(random() * n);
  const oneOf = (list) => list[below(list.length)];
  const some = (kind, most) => [...new Set(Array.from({ length: 1 + below(most) }, () => any(kind)).filter(Boolean))];
  const any = (kind) => oneOf([...doc[kind].values()]);
  const place = () =>
    (any("servers")?.geometry.coordinates ?? [144.96, -37.81]).map((x) => +(x + (random() - 0.5) * 0.003).toFixed(6));
  const amounts = (most) => doc.resources.map(() => below(most * 10) / 10);
  const made = (id, properties) => ({
    feature: { type: "Feature", id, geometry: { type: "Point", coordinates: place() }, properties },
  });
  const alter = (kind, change) => {
    const put = some(kind, 3).map((f) => ({ feature: { ...f, properties: { ...f.properties, ...change(f) } } }));
    doc.apply({ [kind]: { put } });
  };
  const moves = (kind, most) => ({ move: some(kind, most).map(({ id }) => ({ id, to: place() })) });
  const removals = (kind, most) => ({ remove: some(kind, most).map(({ id }) => id) });
  const press = (name) =>
    [...document.querySelectorAll(".movement-transport button")].find((b) => name.test(b.textContent)).click();
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  const actions = {
    addUsers() {
      const put = doc.newIds("users", 1 + below(6)).map((id) => made(id, { kind: "user", demand: amounts(6) }));
      doc.apply({ users: { put } });
    },
    addServer() {
      const server = made(doc.newIds("servers")[0], { kind: "server", radius: 50 + below(150), capacity: amounts(40) });
      doc.apply({ servers: { put: [server] } });
    },
    async drag() {
      const [kind, gesture] = [oneOf(["users", "servers"]), {}];
      const id = any(kind)?.id;
      for (let i = 0; i < 4 && doc[kind].has(id); i++) {
        doc.apply({ [kind]: { move: [{ id, to: place() }] } }, gesture);
        await pause(below(4));
      }
    },
    moveGroup: () => doc.apply({ users: moves("users", 10), servers: moves("servers", 2) }),
    deleteUser: () => doc.apply({ users: removals("users", 1) }),
    deleteGroup: () => doc.apply({ users: removals("users", 5), servers: removals("servers", 1) }),
    power: () => alter("servers", (server) => ({ enabled: server.properties.enabled === false })),
    radius: () => alter("servers", () => ({ radius: below(250) })),
    capacity: () => alter("servers", () => ({ capacity: amounts(40) })),
    demand: () => alter("users", () => ({ demand: amounts(6) })),
    undo: () => doc.undo(),
    undoAndRedo() {
      for (let i = below(4); i >= 0; i--) doc.undo();
      for (let i = below(4); i >= 0; i--) doc.redo();
    },
    step: () => press(/Step/),
    async steps() {
      press(/Step/);
      press(/Step/);
      await pause(40);
    },
    play: () => press(/Play|Pause/),
    reset: () => random() < 0.5 && press(/Reset/),
    algorithm: () => choice.set({ solver: oneOf(["mcf", "mcf", "greedy", "random", "bfd"]), seed: below(9) }),
    policy() {
      const select = document.querySelector('[data-drawer="movement"] select');
      select.value = oneOf(["keep", "afresh"]);
      select.dispatchEvent(new Event("change"));
    },
  };
  const done = [];
  for (let i = below(6); i >= 0; i--) {
    done.push(oneOf(Object.keys(actions)));
    await actions[done.at(-1)]();
    if (random() < 0.3) await pause(below(20));
  }
  return done;
}

/** Runs in the page. Takes its state at one instant, and asks a new connection for the same from nothing. */
async function bothAnswers({ doc, live, choice }) {
  do await live.settled();
  while (!live.current);
  const byId = (features) => Object.fromEntries([...features].map((feature) => [feature.id, feature]));
  const each = (read) => Object.fromEntries(["servers", "users", "links"].map((name) => [name, byId(read(name))]));
  const [scenario, shown, chosen, { stats }] = [
    doc.toJSON(),
    each((n) => live.layers[n].values()),
    choice.get(),
    live.result,
  ];

  // The paper's policy depends on the past, so the new connection is given its allocation by hand.
  const byHand = (f) => ({ ...f, properties: { ...f.properties, byHand: shown.users[f.id]?.properties.server } });
  const load = chosen.keep
    ? { scenario: { ...scenario, features: scenario.features.map(byHand) }, choice: { solver: "hand" } }
    : { scenario, choice: chosen };
  const socket = new WebSocket(`ws://${location.host}/ws`);
  socket.onopen = () => socket.send(JSON.stringify({ type: "load", rev: 1, ...load }));
  const { layers } = await new Promise((resolve) => (socket.onmessage = ({ data }) => resolve(JSON.parse(data))));
  socket.close();
  return JSON.stringify({ scenario, shown, stats, fresh: each((name) => layers[name].features) });
}

// Drawing is most of the cost, and no part of the property.
test.use({ viewport: { width: 760, height: 420 } });

for (const seed of seeds) {
  test(`edits, undos and ticks leave the layers true, seed ${seed}`, async ({ page }) => {
    const [preset, rounds] = seed % 3 ? ["small", 40] : ["paper", 12];
    await openPreset(page, preset);
    const drawer = await openDrawer(page, "movement");
    await drawer.getByText("seed and length").click();
    await drawer.getByLabel("Playback speed").selectOption("60");
    for (const [label, value] of Object.entries({ "Seconds in": "10", Arrivals: "6", "Mean stay": "15" })) {
      await drawer.getByLabel(label).fill(value);
      await page.keyboard.press("Enter");
    }
    await inApp(page, ({ doc }) => {
      window.ticks = 0;
      doc.changed.on(({ edit }) => (window.ticks += Number(Object.keys(edit?.users ?? {}).length === 3)));
    });

    const history = [];
    for (let round = 0; round < rounds; round++) {
      history.push(...(await inApp(page, burst, seed * 1000 + round)));
      const { scenario, shown, fresh, stats } = JSON.parse(await inApp(page, bothAnswers));
      expect(shown, `after ${history}`).toEqual(fresh);
      expect(faultsOf(scenario, shown, stats), `after ${history}`).toEqual([]);
    }
    expect(await page.evaluate(() => window.ticks), "ticks among the edits").toBeGreaterThan(0);
    // The page heals a refused edit by loading again, which would hide a disagreement.
    expect(refusals).toEqual([]);
  });
}

let refusals;
test.beforeEach(({ page }) => {
  refusals = [];
  page.on("websocket", (socket) =>
    socket.on("framereceived", ({ payload }) => payload.startsWith('{"type":"error"') && refusals.push(payload)),
  );
});

test("the judge notices each kind of fault", () => {
  const at = (id, lat, properties) => ({ id, geometry: { coordinates: [0, lat] }, properties });
  const features = [
    at("s", 0, { kind: "server", radius: 100, capacity: [1] }),
    ...[0, 0, 1].map((lat, i) => at(`u${i}`, lat, { kind: "user", demand: [1] })),
  ];
  const judge = (...states) => {
    const shown = states.map((status) => ({ properties: { status, server: status === "edge" ? "s" : undefined } }));
    const users = Object.fromEntries(shown.map((state, i) => [`u${i}`, state]));
    return faultsOf({ features }, { users }, { allocated: 1, serversUsed: 1 });
  };
  expect(judge("edge", "cloud", "uncovered")).toEqual([]);
  expect(judge("edge", "edge", "uncovered")).toEqual(["the figures are not the map's", "s is over capacity"]);
  expect(judge("cloud", "cloud", "edge")).toEqual(["s misses u2"]);
  expect(judge("edge", "cloud", "cloud")).toEqual(["u2 is shown as cloud, not uncovered"]);
  expect(judge("cloud", "cloud", "uncovered")).toContain("u0 fits s");
});
