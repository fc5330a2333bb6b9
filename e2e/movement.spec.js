import { seriousViolations } from "./support/axe.js";
import { downloadBy, eua } from "./support/files.js";
import { clickOn, drag, inApp, layersOf, openDrawer, openMap, openPreset, scenarioOf, settled } from "./support/map.js";
import { expect, test } from "./support/test.js";

async function movement(page, settings = {}) {
  const drawer = await openDrawer(page, "movement");
  await drawer.getByText("Pace, arrivals").click();
  const clock = drawer.getByRole("status");
  const controls = {
    drawer,
    clock,
    press: (name) => drawer.getByRole("button", { name, exact: true }).click(),
    tick: async () => Number(/Tick (\d+)/.exec(await clock.textContent())?.[1] ?? 0),
    async set(values) {
      for (const [label, value] of Object.entries(values)) {
        const field = drawer.getByLabel(label).and(drawer.locator("input, select"));
        if (await field.evaluate(({ tagName }) => tagName === "SELECT")) await field.selectOption(value);
        else await field.fill(value).then(() => field.press("Enter"));
      }
    },
    async moreTicks(count) {
      await expect.poll(controls.tick).toBeGreaterThan((await controls.tick()) + count);
    },
    async playTo(tick) {
      await controls.set({ "Stop after": String(tick) });
      await controls.press("Play");
      await expect(clock).toContainText(`Tick ${tick} `);
    },
  };
  await controls.set({ "Playback speed": "60", ...settings });
  return controls;
}

const positionOf = (page, id) => inApp(page, ({ doc }, user) => doc.users.get(user).geometry.coordinates, id);

for (const [name, solver, settings] of [
  ["the paper's policy", "mcf", {}],
  ["streets and arrivals", "greedy", { "Users walk": "streets", Arrivals: "90", "Mean stay": "4", "Seed of": "7" }],
  ["afresh toward a point", "random", { "Users walk": "toward", Policy: "afresh", "Seconds in": "0.7", Walking: "9" }],
]) {
  test(`the page and eua simulate give the same series: ${name}`, async ({ page }) => {
    await openPreset(page, "paper");
    await inApp(page, ({ choice }, chosen) => choice.set({ solver: chosen, seed: 3 }), solver);
    const scenario = JSON.stringify(await scenarioOf(page));
    const { drawer, press, playTo } = await movement(page, settings);
    if (settings["Users walk"] === "toward") {
      await press("Pick on the map");
      await clickOn(page, "s1");
      await expect(drawer.locator("code")).toContainText("--target=144.9");
    }
    await press("Step");
    await playTo(8);
    await playTo(20);
    const [, ...args] = (await drawer.locator("code").textContent()).replace("FILE", "-").split(" ");
    const { text } = await downloadBy(drawer, "Series as CSV");
    expect(text).toBe(eua(args, scenario));
    expect(text).toContain("stand-in");
    expect(text.split("\n").filter((row) => row.split(",")[5] > 0).length).toBeGreaterThan(5);
  });
}

test("reset and another policy show the price of solving afresh", async ({ page }) => {
  await openPreset(page, "paper");
  const [scenario, layers] = [await scenarioOf(page), await layersOf(page)];
  const { drawer, press, set, playTo } = await movement(page, { Arrivals: "30", "Mean stay": "5" });
  await playTo(15);
  await press("Reset");
  await settled(page);
  expect(await scenarioOf(page)).toEqual(scenario);
  expect(await layersOf(page)).toEqual(layers);

  await set({ Policy: "afresh" });
  await playTo(15);
  await expect(drawer.getByRole("rowheader")).toHaveText(["1. Paper's policy", "2. MCF afresh"]);
  const [kept, afresh] = await drawer.locator("tbody td:last-child").allTextContents();
  expect(Number(afresh.replace(",", ""))).toBeGreaterThan(2 * Number(kept));
  expect(Number(kept)).toBeGreaterThan(0);
  await expect(drawer.getByRole("img", { name: /^Handovers so far.*Paper's policy.*MCF afresh/ })).toBeVisible();
  await expect(drawer.getByRole("img", { name: /^(Users served|Servers used)/ })).toHaveCount(2);
});

test("a user can be dragged and edited while all walk, and the drag is one undo step", async ({ page }) => {
  await openPreset(page, "small");
  const { drawer, press, moreTicks } = await movement(page, { "Seconds in": "0.02" });
  await press("Play");
  await moreTicks(2);
  const [home, other] = [await positionOf(page, "u14"), await positionOf(page, "u1")];
  await drag(page, "u14", "s1", { hold: true });
  const held = await positionOf(page, "u14");
  await moreTicks(20);
  expect(await positionOf(page, "u14")).toEqual(held);
  expect(await positionOf(page, "u1")).not.toEqual(other);
  await page.keyboard.press("p");
  await page.mouse.up();
  await settled(page);
  const apart = async (from) => Math.hypot(...(await positionOf(page, "u14")).map((x, i) => x - from[i]));
  // A tick that was under way may follow the drag as a step of its own.
  for (let undos = 0; undos < 2 && (await apart(held)) < 1e-5; undos++) await page.keyboard.press("Control+z");
  expect(await apart(home)).toBeLessThan((await apart(held)) / 2);

  await press("Play");
  await page.getByLabel("CPU").fill("0.25");
  await moreTicks(3);
  await page.keyboard.press("Enter");
  await moreTicks(3);
  expect(await inApp(page, ({ doc }) => doc.users.get("u14").properties.demand[0])).toBe(0.25);
  await page.getByRole("button", { name: "Delete" }).click();
  await moreTicks(3);
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(drawer.getByRole("button", { name: "Play", exact: true })).toBeVisible();
});

test("one undo takes back a stretch of play, and choosing an algorithm ends the paper's policy", async ({ page }) => {
  await openPreset(page, "small");
  const scenario = await scenarioOf(page);
  const { drawer, clock, playTo } = await movement(page);
  await playTo(10);
  await page.getByRole("button", { name: "Undo" }).click();
  expect(await scenarioOf(page)).toEqual(scenario);
  await expect(clock).toContainText("Back at the start");
  await playTo(3);
  await page.getByRole("button", { name: "Optimal", exact: true }).click();
  await expect(drawer.getByLabel("Policy", { exact: true })).toHaveValue("afresh");
  await settled(page);
  await drawer.getByRole("button", { name: "Step" }).click();
  await expect(drawer.getByRole("rowheader").last()).toHaveText("2. Paper's policy, then Optimal afresh");
});

test("it plays on after the server restarts", async ({ page, ownServer, expectError }) => {
  expectError("WebSocket");
  const server = await ownServer();
  await openMap(page, server.url);
  const { drawer, press, moreTicks } = await movement(page);
  await press("Play");
  await moreTicks(5);
  await server.restart("SIGKILL");
  await moreTicks(5);
  await press("Pause");
  const rows = (await downloadBy(drawer, "Series as CSV")).text.trim().split("\n").slice(1);
  expect(rows.map((row) => Number(row.split(",")[0]))).toEqual(rows.map((_, tick) => tick));
  // The new connection's fresh allocation moves hundreds of users, and is not counted.
  expect(Math.max(...rows.map((row) => Number(row.split(",")[5])))).toBeLessThan(60);
});

test("settings are checked at their fields and outlast a reload", async ({ page }) => {
  await openMap(page);
  const { drawer, set } = await movement(page, { "Users walk": "streets", Arrivals: "12" });
  await set({ "Walking speed": "-1" });
  await expect(drawer.getByText("Cannot be negative.")).toBeVisible();
  await page.reload();
  await settled(page);
  await openDrawer(page, "movement");
  await expect(drawer.getByLabel("Users walk")).toHaveValue("streets");
  await expect(drawer.getByLabel("Arrivals")).toHaveValue("12");
  await expect(drawer.getByLabel("Walking speed")).toHaveValue("1.4");
});

test("it works by keyboard on a phone's width, and passes axe", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await openPreset(page, "small");
  await page.keyboard.press("p");
  const drawer = page.locator('[data-drawer="movement"]');
  await expect(drawer.getByRole("table")).toBeAttached();
  await page.keyboard.press("p");
  await expect(drawer.getByRole("status")).toHaveAttribute("aria-live", "polite");
  await drawer.getByText("Pace, arrivals").press("Enter");
  await drawer.getByLabel("Users walk").selectOption("toward");
  await drawer.getByRole("button", { name: "Use map's centre" }).press("Enter");
  await expect(drawer.getByText(/Users gather at 144/)).toBeVisible();
  expect(await drawer.evaluate((element) => element.scrollWidth <= element.clientWidth)).toBe(true);
  expect(await seriousViolations(page)).toEqual([]);
});
