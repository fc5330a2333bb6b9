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
  await expect(captions).toHaveText([
    "MCF 3 users on 2 servers, 2 not served",
    "Optimal 4 users on 2 servers, 1 not served",
  ]);
  await expect(page.locator("#comparison")).toContainText(
    /0 users served only by MCF, 1 only by Optimal.*1 user on another server/,
  );
  await expectMarked(page, ["west"], "#map", "lost");
  await expectMarked(page, ["west"], "#second-map", "gained");
  expect(await seriousViolations(page)).toEqual([]);

  // The marks are looked up at the first map's pixels, so they are only found if the maps move as one.
  const before = await centreOf(page);
  await page.locator("#second-map").press("ArrowLeft");
  await expect.poll(() => centreOf(page)).toBeLessThan(before);
  await expectMarked(page, ["west"], "#second-map", "gained");
  await page.keyboard.press("f");
  await expectMarked(page, ["west"], "#second-map", "gained");

  await drag(page, "west", at(-60, 150));
  await expect(captions.last()).toContainText("Optimal 3 users on 2 servers");
  await compare.getByLabel("On a second map").selectOption("hand");
  await page.getByLabel("Other algorithms").selectOption("ff");
  await expect(page.locator("#comparison")).toContainText("2 servers used only by First Fit, 0 only by hand");
  await expectMarked(page, ["s1", "s2"], "#second-map");
  await expectMarked(page, ["mid", "pair", "east"], "#second-map", "lost");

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
    await expect(shown.locator('[data-change="allocated"]')).toHaveText("+1");
    await expect(shown.locator(".compare-baseline p")).toHaveText([
      "1 user was moved and 1 server was switched off. Users not served fell from 2 to 1: 1 gained service.",
      "Against the baseline: MCF, 3 users on 2 servers.",
    ]);
  }
  await expectAgainstBaseline(page);
  await expectMarked(page, ["s1", "s3"]);
  await expectMarked(page, ["far"], "#map", "gained");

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
  await expect(other.locator(".compare-baseline")).toHaveCount(0);
});

test("under a cap, the proof, the table and the reasons speak of it, and a link keeps it", async ({
  page,
  newPage,
}) => {
  await openStreet(page);
  await inApp(page, (app) => app.choice.set({ solver: "optimal", seed: 1, maxServers: 1, minimise: ["price"] }));
  const other = await newPage();
  await openMap(other, await share(page));
  await other.reload();
  await expect(other.locator("#figures")).toContainText(
    /Bill1.*Asked: the most users with at most 1 server, then the lowest bill.*ProvenNothing answers that better/,
  );
  const compare = await openDrawer(other, "compare");
  await expect(compare.locator("tbody tr")).toHaveCount(2);
  await expect(compare.locator('[data-solver="bvf"] td').nth(2)).toHaveText("1");
  await compare.getByLabel("On a second map").selectOption("mcf");
  await expect(other.locator(".compare-caption").last()).toContainText("MCF, without the caps 3 users on 2 servers");
  await clickOn(other, "west");
  await expect(other.getByRole("region", { name: "Why" })).toContainText("no allocation answers this plan better");
  await other.getByRole("button", { name: "Drop it" }).click();
  await expect(compare.locator('[data-solver="mcf"] td').first()).toHaveText("3");
});

test("a damaged comparison is dropped with a word, and the map carries on", async ({ page }) => {
  await openStreet(page);
  await inApp(page, (app) => app.state.restore({ compare: { beside: "mine", baseline: { users: { same: 7 } } } }));
  await expect(page.locator(".toasts")).toContainText(/no algorithm “mine”.*baseline could not be read/);
  expect(await inApp(page, (app) => app.state.capture().compare)).toBeUndefined();
  expect((await settled(page)).stats.allocated).toBe(3);
});
