import {
  clickOn,
  drag,
  figuresOf,
  inApp,
  layersOf,
  openDrawer,
  openMap,
  openPreset,
  scenarioOf,
  screenPoint,
  settled,
} from "./support/map.js";
import { expect, test } from "./support/test.js";

// Places in the small preset: one that only s3 covers, and one that nothing does.
const nearS3 = [144.9654, -37.8122];
const nowhere = [144.9612, -37.8126];

const totalCpu = ({ servers }) => Object.values(servers).reduce((sum, { properties }) => sum + properties.load[0], 0);

test("opens on the whole dataset, and says that it is the stand-in", async ({ page, server }) => {
  await openMap(page);
  const layers = await layersOf(page);
  const figures = await figuresOf(page);
  expect(Object.keys(layers.servers)).toHaveLength(125);
  expect(Object.keys(layers.users)).toHaveLength(816);
  expect(Object.keys(layers.links)).toHaveLength(figures.allocated);
  expect(Object.values(layers.servers).filter((s) => s.properties.users > 0)).toHaveLength(figures.serversUsed);
  await expect(page.locator("#stand-in")).toContainText(/stand-in/i);
  expect(server.log()).toMatch(/stand-in/i);
  await expect(page.getByRole("link", { name: "OpenStreetMap" })).toBeVisible();
});

test("drop a user, drag it out of coverage and back, then switch to Optimal", async ({ page }) => {
  await openPreset(page, "small");
  expect(await figuresOf(page)).toEqual({ allocated: 12, serversUsed: 4, usersPerServer: 3 });

  await page.getByRole("button", { name: "Low demand" }).click();
  await clickOn(page, nearS3);
  await settled(page);
  expect(await figuresOf(page)).toEqual({ allocated: 13, serversUsed: 4, usersPerServer: 3.25 });
  await expect(page.locator('[data-change="allocated"]')).toHaveText("+1");
  let layers = await layersOf(page);
  expect(layers.users.u15.properties).toEqual({ status: "edge", server: "s3" });
  expect(layers.links.u15.geometry.coordinates).toEqual(
    [layers.users.u15, layers.servers.s3].map((f) => f.geometry.coordinates),
  );
  const loadWithIt = totalCpu(layers);

  await page.getByRole("button", { name: "Select and move" }).click();
  await drag(page, "u15", nowhere, { hold: true });
  await settled(page);
  layers = await layersOf(page);
  expect(layers.users.u15.properties, "while the button is still down").toEqual({ status: "uncovered" });
  expect(layers.links.u15).toBeUndefined();
  expect(totalCpu(layers)).toBe(loadWithIt - 1);
  expect((await figuresOf(page)).allocated).toBe(12);
  await expect(page.locator('[data-change="allocated"]')).toHaveText("−1");
  await page.mouse.up();

  await drag(page, "u15", nearS3);
  await settled(page);
  expect((await figuresOf(page)).allocated).toBe(13);
  expect((await layersOf(page)).links.u15.properties.server).toBe("s3");

  await page.getByRole("button", { name: "Optimal", exact: true }).click();
  expect((await settled(page)).proof).toEqual({ optimal: true, maxAllocated: 14, minServers: 3 });
  expect(await figuresOf(page)).toEqual({ allocated: 14, serversUsed: 3, usersPerServer: 4.67 });
  await expect(page.locator("#verdict")).toContainText("Proven");
  layers = await layersOf(page);
  expect(Object.keys(layers.links)).toHaveLength(14);
  expect(layers.servers.s4.properties.users).toBe(0);
});

test("the canvas shows what the layers say", async ({ page }) => {
  await openPreset(page, "small");
  const colourAt = (id) =>
    inApp(
      page,
      ({ view, doc }, user) => {
        const { x, y } = view.pointOf(doc.users.get(user).geometry.coordinates);
        const [r, g, b] = view.surface.canvas.getContext("2d").getImageData(x, y, 1, 1).data;
        return `#${[r, g, b].map((part) => part.toString(16).padStart(2, "0")).join("")}`;
      },
      id,
    );
  expect(await colourAt("u7")).toBe("#d55e00");
  await page.getByRole("button", { name: "Optimal", exact: true }).click();
  await settled(page);
  expect(await colourAt("u7")).toBe("#0072b2");
});

test("a user comes in from the palette as one undo step", async ({ page }) => {
  await openPreset(page, "small");
  const chip = await page.getByRole("button", { name: "High demand" }).boundingBox();
  await drag(page, { x: chip.x + 10, y: chip.y + 10 }, nowhere);
  await settled(page);
  const added = (await scenarioOf(page)).features.at(-1);
  expect(added.properties.demand).toEqual([5, 7, 6, 6]);
  expect(added.geometry.coordinates[0]).toBeCloseTo(nowhere[0], 4);
  await page.getByRole("button", { name: "Undo" }).click();
  expect((await settled(page)).stats.users).toBe(14);
});

test("an unfinished Optimal shows its bounds, and a drag leaves distant links put", async ({ page }) => {
  await openMap(page);
  await inApp(page, (app) => app.choice.set({ solver: "optimal", seed: 1, timeLimitMs: 0.01 }));
  const { proof } = await settled(page);
  await expect(page.locator("#verdict")).toContainText(
    `Best so farAt most ${proof.maxAllocated} users, on at least ${proof.minServers} servers. Stopped at the time limit.`,
  );

  await (await openDrawer(page, "generate")).getByLabel("Users", { exact: true }).fill("200");
  await inApp(page, (app) => app.choice.set({ solver: "optimal", seed: 1, timeLimitMs: 60_000 }));
  await page.getByRole("button", { name: "Generate scenario" }).click();
  await expect.poll(async () => (await scenarioOf(page)).features.length).toBe(263);
  expect((await settled(page)).proof.optimal).toBe(true);
  const before = (await layersOf(page)).links;
  const from = await screenPoint(page, Object.keys(before)[0]);
  await drag(page, from, { x: from.x + 25, y: from.y + 10 });
  expect((await settled(page)).proof.optimal).toBe(true);
  const after = (await layersOf(page)).links;
  expect(
    Object.keys(before).filter((id) => after[id]?.properties.server !== before[id].properties.server).length,
  ).toBeLessThan(25);
});

test("edits survive a server restart, those made meanwhile too", async ({ page, ownServer, expectError }) => {
  expectError(/WebSocket connection/);
  const server = await ownServer();
  await openMap(page, server.url);
  await (await openDrawer(page, "scenario")).getByRole("button", { name: /^Small/ }).click();
  await expect(page.locator('[data-figure="allocated"]')).toHaveText("12");
  await drag(page, "u14", nearS3);
  await settled(page);

  expect(await server.stop("SIGTERM")).toBe(0);
  await expect(page.locator("#connection")).toContainText("Reconnecting");
  await clickOn(page, "u4");
  await page.keyboard.press("Delete");
  await server.restart();

  expect((await settled(page)).stats.users).toBe(13);
  await expect(page.locator("#connection")).toBeHidden();
  const { users } = await layersOf(page);
  expect(users.u14.properties.server).toBe("s3");
  expect(users.u4).toBeUndefined();
});

test("each tab has its own scenario, and keeps it over a reload", async ({ page, context }) => {
  await openPreset(page, "small");
  await page.getByRole("button", { name: "Optimal", exact: true }).click();
  await drag(page, "u14", nearS3);
  const edited = await scenarioOf(page);
  await page.reload();
  expect((await settled(page)).solver).toBe("optimal");
  expect(await scenarioOf(page)).toEqual(edited);

  const other = await context.newPage();
  await openMap(other);
  expect((await settled(other)).stats.users).toBe(816);
  await other.locator("#latest").getByRole("button", { name: "Small (edited)" }).click();
  await expect.poll(() => scenarioOf(other)).toEqual(edited);
});

test("an edit that the server refuses is shown, and undo recovers", async ({ page }) => {
  await openPreset(page, "small");
  await inApp(page, (app) => app.doc.apply({ users: { move: [{ id: "u1", to: [0, 95] }] } }));
  await expect(page.locator("#verdict")).toContainText("latitude 95");
  await page.getByRole("button", { name: "Undo" }).click();
  expect((await settled(page)).stats.allocated).toBe(12);
});
