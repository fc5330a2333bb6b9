import { seriousViolations } from "./support/axe.js";
import { clickOn, drag, inApp, openDrawer, openMap, settled } from "./support/map.js";
import { share } from "./support/share.js";
import { at, expectMarked, openStreet, phone } from "./support/street.js";
import { expect, test } from "./support/test.js";

const centreOf = (page) => inApp(page, ({ view }) => view.map.getCenter().lng);

test("two algorithms on linked maps, with the differences marked on both", async ({ page }) => {
  await openStreet(page);
  const compare = await openDrawer(page, "compare");
  await compare.getByLabel("On a second map").selectOption("optimal");
  const captions = page.locator(".compare-caption");
  await expect(captions).toHaveText(["MCF 3 users on 2 servers", "Optimal 4 users on 2 servers"]);
  await expect(compare).toContainText(/0 users served only by MCF, 1 only by Optimal.*1 user on another server/);
  for (const map of ["#map", "#second-map"]) await expectMarked(page, ["west"], map);
  expect(await seriousViolations(page)).toEqual([]);

  // The marks are looked up at the first map's pixels, so they are only found if the maps move as one.
  const before = await centreOf(page);
  await page.locator("#second-map").press("ArrowLeft");
  await expect.poll(() => centreOf(page)).toBeLessThan(before);
  await expectMarked(page, ["west"], "#second-map");
  await page.keyboard.press("f");
  await expectMarked(page, ["west"], "#second-map");

  await drag(page, "west", at(-60, 150));
  await expect(captions.last()).toHaveText("Optimal 3 users on 2 servers");
  await compare.getByLabel("On a second map").selectOption("hand");
  await page.getByLabel("Other algorithms").selectOption("ff");
  await expect(compare).toContainText("2 servers used only by First Fit, 0 only by hand");
  await expectMarked(page, ["s1", "s2", "mid", "pair", "east"], "#second-map");

  await page.getByRole("button", { name: "Close the second map" }).click();
  await expect(page.locator("#maps .map")).toHaveCount(1);
  await expectMarked(page, []);
});

test("the table has every algorithm with its distance from Optimal, and follows edits", async ({ newPage }) => {
  const page = await newPage(phone);
  await openStreet(page);
  const compare = await openDrawer(page, "compare");
  const cells = (solver) => compare.locator(`[data-solver="${solver}"] td`);
  await expect(compare).toContainText("Optimal's result is proven");
  await expect(compare.locator("tbody th")).toHaveText(
    await inApp(page, ({ boot }) => boot.algorithms.map((a) => a.label)),
  );
  await expect(cells("optimal")).toHaveText(["4", "", "2", "", /s$/]);
  await expect(cells("mcf")).toHaveText(["3", "(−1)", "2", "(0)", /s$/]);
  expect(await page.locator("#panel-body").evaluate((panel) => panel.scrollWidth - panel.clientWidth)).toBe(0);

  await inApp(page, ({ doc }) => doc.apply({ users: { remove: ["west", "east"] } }));
  await expect(cells("ffd")).toHaveText(["2", "(0)", "1", "(0)", /s$/]);
  await compare.getByRole("button", { name: "Greedy" }).tap();
  await expect(page.locator(".compare-caption").last()).toContainText("Greedy");
});

test("a pinned baseline holds through edits, and a link brings the whole comparison back", async ({
  page,
  newPage,
}) => {
  await openStreet(page);
  const compare = await openDrawer(page, "compare");
  await compare.getByRole("button", { name: "Pin this state" }).click();
  await drag(page, "far", at(230, 40));
  await clickOn(page, "s1");
  await page.getByLabel("Switched on").uncheck();
  await page.keyboard.press("Escape");

  async function expectAgainstBaseline(shown) {
    await expect(shown.locator("#figures")).toContainText("Against the baseline: MCF, 3 users on 2 servers.");
    await expect(shown.locator('[data-change="allocated"]')).toHaveText("+1");
    await expect(shown.locator(".compare-baseline li")).toHaveText([
      "0 users served only in the baseline, 1 only now",
      "1 server used only in the baseline, 1 only now",
      "2 users on another server",
    ]);
  }
  await expectAgainstBaseline(page);
  await expectMarked(page, ["s1", "s3", "far"]);

  await compare.getByLabel("On a second map").selectOption("greedy");
  const state = await inApp(page, (app) => app.state.capture().compare);
  const other = await newPage();
  for (const kind of ["Self-contained link", "Short link"]) {
    await openMap(other, await share(page, kind));
    await expectAgainstBaseline(other);
    await expect(other.locator(".compare-caption").last()).toContainText("Greedy");
    expect(await inApp(other, (app) => app.state.capture().compare)).toEqual(state);
  }
  await other.getByRole("button", { name: "Unpin" }).click();
  await expect(other.locator(".compare-baseline li")).toHaveCount(0);
});

test("a damaged comparison is dropped with a word, and the map carries on", async ({ page }) => {
  await openStreet(page);
  await inApp(page, (app) => app.state.restore({ compare: { beside: "mine", baseline: { users: { same: 7 } } } }));
  await expect(page.locator(".toasts")).toContainText(/no algorithm “mine”.*baseline could not be read/);
  expect(await inApp(page, (app) => app.state.capture().compare)).toBeUndefined();
  expect((await settled(page)).stats.allocated).toBe(3);
});
