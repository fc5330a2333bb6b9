import { seriousViolations } from "./support/axe.js";
import {
  clickOn,
  inApp,
  layersOf,
  openDrawer,
  openMap,
  openPreset,
  scenarioOf,
  screenPoint,
  settled,
  swipe,
} from "./support/map.js";
import { expect, test } from "./support/test.js";

test("the keyboard finds, moves, edits and deletes, and results are announced", async ({ page }) => {
  await openPreset(page, "small");
  await expect(page.locator("#announcer")).toHaveText("12 of 14 users on the edge, on 4 servers.");
  await page.locator('[data-drawer="table"] > summary').focus();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("searchbox")).toBeVisible();
  await page.keyboard.press("Tab");
  await page.keyboard.type("out of cov");
  await expect(page.locator(".finder tbody tr:visible")).toHaveCount(1);
  await page.getByRole("searchbox").fill("u14");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  for (let press = 0; press < 4; press++) await page.keyboard.press("Shift+ArrowDown");
  await settled(page);
  expect((await layersOf(page)).users.u14.properties.status).toBe("edge");
  await expect(page.locator(".finder tbody tr:visible")).toContainText("user on s");
  await expect(page.locator("#announcer")).not.toHaveText("12 of 14 users on the edge, on 4 servers.");

  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.locator("#inspector").getByLabel("CPU", { exact: true })).toBeFocused();
  await page.keyboard.press("Control+a");
  await page.keyboard.type("3\n");
  expect((await scenarioOf(page)).features.at(-1).properties.demand).toEqual([3, 2, 1, 2]);

  await page.getByRole("button", { name: "New server" }).press("Enter");
  expect((await settled(page)).stats.servers).toBe(5);
  await page.keyboard.press("Delete");
  expect((await settled(page)).stats.servers).toBe(4);
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await openPreset(page, "small");
    await page.getByRole("button", { name: "Optimal", exact: true }).click();
    await clickOn(page, "s2");
    for (const drawer of ["scenario", "generate", "table"]) await openDrawer(page, drawer);
    await settled(page);
    expect(await seriousViolations(page)).toEqual([]);
    await page.getByRole("button", { name: "Help and shortcuts" }).click();
    expect(await seriousViolations(page)).toEqual([]);
  });
}

test("a phone does it all by touch", async ({ newPage }) => {
  const page = await newPage({ viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });
  await openPreset(page, "small");
  const toolbar = await page.locator("#toolbar").boundingBox();
  expect(toolbar.x).toBeGreaterThanOrEqual(0);
  expect(toolbar.x + toolbar.width).toBeLessThanOrEqual(375);
  await expect(page.locator('[data-figure="allocated"]')).toBeInViewport();

  const untouched = await scenarioOf(page);
  const start = await screenPoint(page, "u1");
  await swipe(page, start, { x: start.x - 20, y: start.y + 20 });
  expect(await scenarioOf(page), "a swipe that starts on a user pans").toEqual(untouched);
  const panned = await screenPoint(page, "u1");
  expect(panned.y).toBeGreaterThan(start.y + 5);
  await page.touchscreen.tap(panned.x, panned.y);
  await expect(page.locator("#sheet-handle")).toHaveText("User u1");
  await swipe(page, "u1", { x: panned.x, y: panned.y + 30 });
  expect(await scenarioOf(page), "once selected, it moves").not.toEqual(untouched);

  const server = await screenPoint(page, "s3");
  await swipe(page, "u14", { x: server.x, y: server.y - 30 }, { hold: true });
  await settled(page);
  expect((await layersOf(page)).users.u14.properties.server).toBe("s3");
  expect(await screenPoint(page, "s3"), "the map stays still under a dragged user").toEqual(server);

  const chip = await page.getByRole("button", { name: "Low demand" }).boundingBox();
  await swipe(page, { x: chip.x + 10, y: chip.y + 10 }, { x: 60, y: 330 });
  expect((await settled(page)).stats.users).toBe(15);
  await page.getByRole("button", { name: "Add user" }).tap();
  await page.touchscreen.tap(300, 330);
  await expect.poll(async () => (await settled(page)).stats.users).toBe(16);
  await page.getByRole("button", { name: "Erase" }).tap();
  await page.touchscreen.tap(300, 330);
  expect((await settled(page)).stats.users).toBe(15);

  await page.getByRole("button", { name: "Select and move" }).tap();
  await swipe(page, { x: 200, y: 340 }, { x: 140, y: 340 });
  expect((await screenPoint(page, "s3")).x, "empty ground pans").toBeLessThan(server.x - 30);
  await page.getByRole("button", { name: "Tools" }).tap();
  await expect(page.getByRole("link", { name: "Labs" })).toBeVisible();
  expect(await seriousViolations(page)).toEqual([]);
});

test("with reduced motion the map jumps instead of gliding", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await openMap(page);
  const atOnce = await inApp(page, ({ view: { map } }) => {
    const [zoom, left] = [map.getZoom(), map.getPixelBounds().min.x];
    map.panBy([50, 0]);
    const panned = map.getPixelBounds().min.x - left;
    map.zoomIn();
    return { panned, zoomed: map.getZoom() - zoom };
  });
  expect(atOnce).toEqual({ panned: 50, zoomed: 1 });
});
