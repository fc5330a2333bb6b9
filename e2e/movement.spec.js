import { seriousViolations } from "./support/axe.js";
import { downloadBy, eua } from "./support/files.js";
import { ownScenario, visitExperiments } from "./support/library.js";
import { clickOn, drag, inApp, layersOf, openDrawer, openMap, openPreset, scenarioOf, settled } from "./support/map.js";
import { movement } from "./support/movement.js";
import { expect, test } from "./support/test.js";

const positionOf = (page, id) => inApp(page, ({ doc }, user) => doc.users.get(user).geometry.coordinates, id);

for (const [name, solver, settings] of [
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

test("one click compares the policies, and each run is the one that plays", async ({ page }) => {
  await openPreset(page, "small");
  const { drawer, press, set, playTo, figures } = await movement(page, { Walking: "9", "Stop after": "25" });
  await press("Compare the policies");
  await expect(drawer.getByRole("note")).toContainText("that leaving coverage did not force");
  await expect(drawer.getByRole("columnheader")).toHaveText([
    "1. Paper's policy",
    "2. MCF afresh",
    "3. Fewest handovers",
  ]);
  const [kept, afresh] = await figures("not forced");
  expect([kept, afresh > 0]).toEqual([0, true]);
  await expect(drawer.getByRole("img", { name: /^Handovers so far.*MCF afresh.*Fewest/ })).toBeVisible();

  await set({ Policy: "fewest" });
  await playTo(25);
  await expect(drawer.getByRole("columnheader").last()).toHaveText("4. Fewest handovers");
  const served = await figures("Mean served");
  expect(served[3]).toBe(served[2]);
  expect(served[2]).toBe(Math.max(...served));

  await page.getByRole("button", { name: "Optimal", exact: true }).click();
  await expect(drawer.getByLabel("Policy", { exact: true })).toHaveValue("afresh");
});

test("a walk changes the scenario only on request", async ({ page }) => {
  await openPreset(page, "small");
  const [scenario, layers] = [await scenarioOf(page), await layersOf(page)];
  const first = await movement(page, { Arrivals: "30", "Mean stay": "5" });
  await first.playTo(10);
  expect(await scenarioOf(page)).not.toEqual(scenario);
  await first.press("Reset");
  await settled(page);
  expect([await scenarioOf(page), await layersOf(page)]).toEqual([scenario, layers]);

  for (const leave of [() => visitExperiments(page), () => page.reload()]) {
    await first.playTo(5);
    await leave();
    await settled(page);
    expect(await scenarioOf(page)).toEqual(scenario);
    await movement(page);
  }

  await first.playTo(5);
  await first.drawer.locator("> summary").click();
  await expect(page.getByText("The map shows movement on top of the scenario.")).toBeVisible();
  await openDrawer(page, "movement");
  const walked = await scenarioOf(page);
  await first.press("Keep these positions");
  expect(await ownScenario(page)).toEqual(walked);
  await page.getByRole("button", { name: "Undo" }).click();
  expect(await scenarioOf(page)).toEqual(scenario);
});

test("a user can be held and edited while all walk, and the edit outlasts the walk", async ({ page }) => {
  await openPreset(page, "small");
  const { press, moreTicks } = await movement(page, { "Seconds in": "0.02" });
  const home = await positionOf(page, "u14");
  await press("Play");
  await moreTicks(10);
  const other = await positionOf(page, "u1");
  await drag(page, "u14", "s1", { hold: true });
  const held = await positionOf(page, "u14");
  await moreTicks(20);
  expect(await positionOf(page, "u14")).toEqual(held);
  expect(await positionOf(page, "u1")).not.toEqual(other);
  await page.mouse.up();

  await page.getByLabel("CPU").fill("0.25");
  await moreTicks(3);
  await page.keyboard.press("Enter");
  await press("Reset");
  expect(await inApp(page, ({ doc }) => doc.users.get("u14").properties.demand[0])).toBe(0.25);
  expect(await positionOf(page, "u14")).toEqual(home);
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
