import { seriousViolations } from "./support/axe.js";
import { clickOn, inApp, layersOf, openDrawer, openMap, scenarioOf, settled } from "./support/map.js";
import { share } from "./support/share.js";
import { phone } from "./support/street.js";
import { expect, test } from "./support/test.js";

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

test("a concert goes from one click to a colleague's phone, and to a course page", async ({ page, newPage }) => {
  await openMap(page);
  await expect(page.locator("#panel")).toContainText(/serve as many users as possible.*Most Capacity First/);
  const before = (await layersOf(page)).users;
  await press(page, "A concert");
  await expect.poll(async () => (await settled(page)).stats.users).toBe(1016);
  const after = (await layersOf(page)).users;
  const count = (users, ...states) =>
    Object.values(users).filter(({ properties }) => states.includes(properties.status)).length;
  const [was, is] = [before, after].map((users) => count(users, "cloud", "uncovered"));
  const lost = Object.keys(before).filter((id) => before[id].properties.server && !after[id].properties.server);
  const sentence = `200 users were added. Users not served rose from ${was} to ${is}: ${lost.length} lost service`;

  await expect(page.locator('[data-figure="notServed"]')).toHaveText(String(is));
  await expect(page.locator("#causes")).toHaveText(
    `${count(after, "cloud")} find servers full, ${count(after, "uncovered")} out of coverage`,
  );
  await expect(page.locator('[data-way="better"]')).toHaveCount(0);
  await expect(page.locator("#comparison")).toContainText(sentence);
  await expect(page.locator("#legend")).toContainText("Lost service");
  expect(await seriousViolations(page)).toEqual([]);
  await press(page.locator(".losers"), lost[0]);
  await expect(page.getByRole("region", { name: "Why" })).toContainText("In the cloud");

  await press(page, "Share");
  await page.getByLabel("Show before and after").check();
  await page.getByLabel("Title", { exact: true }).fill("<b>Concert</b>");
  await page.getByLabel("Note", { exact: true }).fill("Do we need a mobile tower?");
  await expect(page.getByLabel("Link", { exact: true }), "a link without the note").toHaveCount(0);
  const link = await share(page);

  const colleague = await newPage(phone);
  for (const [viewport, query] of [
    [phone.viewport, ""],
    [{ width: 700, height: 375 }, ""],
    [{ width: 760, height: 560 }, "?embed&hide=header,drawers"],
  ]) {
    await colleague.setViewportSize(viewport);
    await openMap(colleague, link + query);
    await expect(colleague.locator("#story > *")).toHaveText(["<b>Concert</b>", "Do we need a mobile tower?"]);
    await expect(colleague.locator("#comparison")).toContainText(sentence);
    await expect(colleague.locator(".compare-caption")).toHaveText([
      new RegExp(`^Before.* ${was} not`),
      new RegExp(`^After.* ${is} not`),
    ]);
    for (const part of ["#story", '[data-figure="notServed"]']) await expect(colleague.locator(part)).toBeInViewport();
    const credits = await colleague.locator(".leaflet-control-attribution").boundingBox();
    const legend = await colleague.locator("#legend").boundingBox();
    expect(legend.y + legend.height, "the legend is clear of the credits").toBeLessThanOrEqual(credits.y + 1);
    const { width, height } = await colleague.locator("#maps").boundingBox();
    expect((width * height) / (viewport.width * viewport.height)).toBeGreaterThan(query ? 2 / 3 : 0.6);
    expect(await colleague.locator("#panel-body").evaluate((panel) => panel.scrollWidth - panel.clientWidth)).toBe(0);
  }
});

test("everyone gets the same concert", async ({ page, newPage }) => {
  const concerts = [];
  for (const student of [page, await newPage(phone)]) {
    await openMap(student);
    await press(student, "A concert");
    await expect(student.locator("#comparison")).toContainText("200 users were added");
    concerts.push(await scenarioOf(student));
  }
  expect(concerts[1]).toEqual(concerts[0]);
});

test("an outage saves no servers, and MCF meets Optimal", async ({ page }) => {
  await openMap(page);
  const original = await scenarioOf(page);
  await press(page, "An outage");
  await expect(page.locator("#comparison")).toContainText(/11 servers were switched off.*lost service/);
  await expect(page.locator('[data-change="serversUsed"]')).toHaveText(/^−/);
  await expect(page.locator('[data-change="serversUsed"]')).toHaveAttribute("data-way", "neutral");
  await press(page, "Undo");
  expect(await scenarioOf(page)).toEqual(original);
  await press(page, "Unpin");
  await press(page, "MCF against Optimal");
  await expect(page.locator(".compare-caption strong")).toHaveText(["MCF", "Optimal"]);
});

test("a crowd comes by number, and can be compared and edited afterwards", async ({ page }) => {
  await openMap(page);
  await press(page, "Paint a crowd");
  const options = page.getByRole("group", { name: "Crowd" });
  await options.getByLabel("People").fill("30");
  await options.getByLabel("Demands").selectOption("All high");
  await clickOn(page, "s1");
  const inspector = page.locator("#inspector");
  await expect(inspector.locator("h2")).toHaveText("30 users");
  await expect(inspector.getByRole("row", { name: /^Demand/ }).getByRole("cell")).toHaveText([
    "150",
    "210",
    "180",
    "180",
  ]);
  await inspector.getByLabel("CPU", { exact: true }).fill("2");
  await page.keyboard.press("Enter");
  await expect(
    inspector
      .getByRole("row", { name: /^Demand/ })
      .getByRole("cell")
      .first(),
  ).toHaveText("60");
  expect(await seriousViolations(page)).toEqual([]);

  await press(page, "Share");
  await page.getByLabel("Show before and after").check();
  await expect(page.locator("#comparison")).toContainText("30 users were added.");
  await inApp(page, async (app) => app.open(await (await fetch("/api/v1/presets/small")).json()));
  await expect(page.locator("#comparison"), "another place has no baseline").toBeHidden();
  await expect(page.locator("#maps .map")).toHaveCount(1);
});

test("on a phone held sideways, every drawer fits the slim panel", async ({ newPage }) => {
  const page = await newPage({ ...phone, viewport: { width: 800, height: 360 } });
  await openMap(page);
  await press(page, "A concert");
  for (const [name, content] of [
    ["compare", "Distance from Optimal"],
    ["by-hand", "Or choose a user"],
    ["movement", "Playback speed"],
    ["scenario", "Export all"],
    ["export", "Assignment"],
  ]) {
    const drawer = await openDrawer(page, name);
    await expect(drawer).toContainText(content);
    await settled(page);
    const overflow = await page.locator("#panel-body").evaluate((panel) => panel.scrollWidth - panel.clientWidth);
    expect(overflow, name).toBe(0);
    await drawer.locator("> summary").click();
  }
});
