import { readFileSync } from "node:fs";
import jsQR from "jsqr";
import { seriousViolations } from "./support/axe.js";
import {
  drag,
  figuresOf,
  inApp,
  layersOf,
  loadScenario,
  openDrawer,
  openEntry,
  openMap,
  openPreset,
  scenarioOf,
  settled,
} from "./support/map.js";
import { share } from "./support/share.js";
import { expect, test } from "./support/test.js";

const golden = JSON.parse(
  readFileSync(new URL("../internal/sharing/link/testdata/v1-market.golden", import.meta.url), "utf8"),
);

async function allOf(page) {
  await settled(page);
  const state = await inApp(page, (app) => app.state.capture());
  // Leaflet centres on a whole pixel.
  const view = {
    ...state.view,
    lon: expect.closeTo(state.view.lon, 4),
    lat: expect.closeTo(state.view.lat, 4),
  };
  const seen = { scenario: await scenarioOf(page), figures: await figuresOf(page), layers: await layersOf(page) };
  return { seen: { ...seen, state }, wanted: { ...seen, state: { ...state, view } } };
}

async function scan(image) {
  const { data, size } = await image.evaluate(async (img) => {
    await img.decode();
    const size = Math.round(img.getBoundingClientRect().width);
    const context = new OffscreenCanvas(size, size).getContext("2d");
    context.drawImage(img, 0, 0, size, size);
    return { size, data: [...context.getImageData(0, 0, size, size).data] };
  });
  return jsQR(Uint8ClampedArray.from(data), size, size)?.data;
}

test("both kinds of link give a fresh browser the same map, after kill -9 or on another server", async ({
  page,
  newPage,
  ownServer,
  server: other,
}) => {
  const server = await ownServer();
  await openMap(page, server.url);
  const compare = await openDrawer(page, "compare");
  await compare.getByRole("button", { name: "Pin this state as the baseline" }).click();
  await drag(page, "u1", "s2");
  await compare.getByLabel("On a second map").selectOption("greedy");
  await compare.locator("> summary").click();
  await page.getByLabel("Other algorithms").selectOption("random");
  await page.getByText("Settings", { exact: true }).click();
  await page.locator("#algorithm").getByLabel("Seed").fill("42");
  await page.keyboard.press("Tab");
  await inApp(page, ({ view }) => void view.map.setView([-37.812, 144.966], 17, { animate: false }));
  const { wanted } = await allOf(page);
  expect(wanted.state.choice).toMatchObject({ solver: "random", seed: 42 });
  expect(wanted.state.compare).toEqual({ beside: "greedy", baseline: expect.anything() });
  const [short, whole] = [await share(page), await share(page, "Self-contained link")];
  await page.close();
  await server.restart("SIGKILL");

  for (const link of [short, whole.replace(server.url, other.url)]) {
    const fresh = await newPage({ viewport: { width: 1280, height: 800 } });
    await openMap(fresh, link);
    expect((await allOf(fresh)).seen).toEqual(wanted);
    await expect(fresh.locator(".compare-caption").last()).toContainText("Greedy");
  }
});

test("a golden link opens with its algorithm, seed and view", async ({ page }) => {
  await openMap(page, `/${golden.link}`);
  const { seen } = await allOf(page);
  expect(seen.scenario).toEqual(golden.scenario);
  expect(seen.state).toMatchObject({ choice: golden.state.choice, view: { zoom: golden.state.view.zoom } });
  expect(seen.state.view.lon).toBeCloseTo(golden.state.view.lon, 4);
});

test("editing an opened link changes neither the link nor one's own work", async ({ page, context }) => {
  await openPreset(page, "small");
  await drag(page, "u1", "s2");
  const own = await scenarioOf(page);

  // Pasted over the open page, before the autosave's pause is over.
  await Promise.all([page.waitForEvent("load"), page.evaluate((link) => location.assign(link), golden.link)]);
  await settled(page);
  expect(await scenarioOf(page)).toEqual(golden.scenario);
  const short = await share(page);
  await openMap(page, short);
  await drag(page, "u1", "s4");
  const edited = await scenarioOf(page);
  expect(edited).not.toEqual(golden.scenario);
  await page.reload();
  await settled(page);
  expect(await scenarioOf(page)).toEqual(edited);
  expect(await (await page.request.get(short.replace("/s/", "/api/v1/scenarios/"))).json()).toEqual(golden.scenario);
  await page.getByRole("button", { name: "Back to the original" }).click();
  expect(await scenarioOf(page)).toEqual(golden.scenario);

  const later = await context.newPage();
  await openMap(later);
  await openEntry(later, "Small (edited)");
  expect(await scenarioOf(later)).toEqual(own);
});

test("a cut-off link and an unknown one say so", async ({ page, expectError }) => {
  expectError(/status of 40[04]/);
  await openMap(page, `/${golden.link.slice(0, 300)}`);
  await expect(page.getByRole("dialog", { name: "This link did not open" })).toContainText("cut off: 299 of its");
  await page.goto("/s/000000000000");
  await expect(page.getByText("opens only on the server that made it")).toBeVisible();
});

test("on plain HTTP the link copies, and its QR code scans", async ({ page, server }) => {
  const origin = `http://classroom.test:${server.port}`;
  await openMap(page, `${origin}/${golden.link}`);
  expect(await page.evaluate(() => navigator.clipboard)).toBeUndefined();
  const dialog = page.getByRole("dialog");
  for (const kind of ["Short link", "Self-contained link"]) {
    const link = await share(page, kind);
    expect(link).toMatch(new RegExp(`^${origin}/(s/|#s=)`));
    expect(await scan(dialog.getByRole("img", { name: "QR code" }))).toBe(link);
    await dialog.getByRole("button", { name: "Copy" }).click();
    await expect(dialog.getByRole("button", { name: "Copied" })).toBeVisible();
    const target = await page.context().newPage();
    await target.setContent("<input>");
    await target.locator("input").press("ControlOrMeta+v");
    await expect(target.locator("input")).toHaveValue(link);
    await target.close();
  }
  await expect(dialog).not.toContainText("this computer only");
});

test("a localhost link warns, unless the server has a public address", async ({ page, ownServer }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await openMap(page);
  await share(page);
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText(/this computer only.*--addr/);
  await dialog.getByText("Embed in a course page").click();
  expect(await seriousViolations(page)).toEqual([]);
  expect(await dialog.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);

  await openMap(page, (await ownServer({ args: ["--public-url", "https://lab.example.org"] })).url);
  expect(await share(page)).toMatch(/^https:\/\/lab\.example\.org\/s\/\w+$/);
  await expect(dialog).not.toContainText("this computer only");
});

test("a full store says so, offers the other kind, and keeps earlier links", async ({
  page,
  ownServer,
  expectError,
}) => {
  expectError("status of 507");
  const server = await ownServer({ args: ["--store-limit", "1"] });
  await openMap(page, `${server.url}/${golden.link}`);
  const earlier = await share(page);
  let stored = 0;
  for (const bytes of [100_000, 5_000, 1]) {
    const data = () => ({ scenario: golden.scenario, state: { pad: `${stored}`.padEnd(bytes) } });
    while ((await page.request.post(`${server.url}/api/v1/links`, { data: data() })).ok()) {
      expect(++stored).toBeLessThan(100);
    }
  }
  await openMap(page, server.url);
  await loadScenario(page, await (await page.request.get(`${server.url}/api/v1/presets/default`)).json());
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("storage is full");
  await page.getByRole("button", { name: "Make a self-contained link instead" }).click();
  await expect(page.getByLabel("Link", { exact: true })).toHaveValue(/#s=/);
  await openMap(page, earlier);
  expect(await scenarioOf(page)).toEqual(golden.scenario);
});
