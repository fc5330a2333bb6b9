import { seriousViolations } from "./support/axe.js";
import { drag, inApp, openDrawer, scenarioOf, screenPoint, settled, swipe } from "./support/map.js";
import { at, openStreet, phone, street } from "./support/street.js";
import { expect, test } from "./support/test.js";

async function expectPlaced(page, placed) {
  const links = ({ live }) =>
    Object.fromEntries([...live.layers.links].map(([id, link]) => [id, link.properties.server]));
  await expect.poll(() => inApp(page, links)).toEqual(placed);
}

test("dragging allocates, illegal moves are refused, and the score stands beside MCF's and Optimal's", async ({
  page,
}) => {
  await openStreet(page);
  const hand = await openDrawer(page, "by-hand");
  const [rows, toasts] = [hand.locator("tbody tr"), page.locator(".toasts")];
  await expect(rows).toHaveText(["You00", "MCF32", "Optimal42"]);

  await drag(page, "west", "s1");
  await drag(page, "pair", "s1");
  await expect(toasts).toContainText("Cannot put pair on s1: s1 is short of 1 RAM.");
  await drag(page, "far", "s2");
  await expect(toasts).toContainText("far is 23 m outside the coverage of s2.");
  await expectPlaced(page, { west: "s1" });

  await drag(page, "mid", "s1");
  await drag(page, "east", "s2");
  await expect(hand).toContainText("You match MCF.");
  await drag(page, "pair", "s3");
  await expect(hand).toContainText("You beat MCF.");
  await drag(page, "pair", "s2");
  await expect(hand).toContainText("You match Optimal");
  await expect(rows).toHaveText(["You42", "MCF32", "Optimal42"]);
  expect((await scenarioOf(page)).features.map((f) => f.geometry)).toEqual(street.features.map((f) => f.geometry));
  expect(await seriousViolations(page)).toEqual([]);

  await drag(page, "mid", at(150, 70));
  await expectPlaced(page, { west: "s1", pair: "s2", east: "s2" });
  await hand.getByRole("button", { name: "Start again" }).click();
  await expectPlaced(page, {});
  await page.keyboard.press("Control+z");
  await page.reload();
  await settled(page);
  await expectPlaced(page, { west: "s1", pair: "s2", east: "s2" });

  await hand.locator("> summary").click();
  await expectPlaced(page, { mid: "s1", pair: "s1", east: "s2" });
});

test("by keyboard; and an edit that breaks a placement is explained", async ({ page }) => {
  await openStreet(page);
  const hand = await openDrawer(page, "by-hand");
  await hand.getByLabel("Or choose a user").press("ArrowDown");
  await expect(hand.getByRole("button", { name: "s1" })).toBeVisible();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expectPlaced(page, { west: "s1" });
  await expect(hand.getByRole("button", { name: "s1", pressed: true })).toBeFocused();

  await hand.getByLabel("Dragging allocates").press("Space");
  await drag(page, "west", at(230, 40));
  await expect(hand).toContainText(/You put west on s1, but now west is \d+ m outside the coverage of s1/);
  await expect(hand.locator("tbody tr")).toHaveText(["You00", "MCF32", "Optimal32"]);
});

test("by touch on a phone: a swipe, or a tap on the user and one on the server", async ({ newPage }) => {
  const page = await newPage(phone);
  await openStreet(page);
  const hand = await openDrawer(page, "by-hand");
  await expect(hand).toContainText("MCF is ahead.");
  await swipe(page, "mid", "s2");
  await expectPlaced(page, { mid: "s2" });
  for (const id of ["west", "s1"]) {
    const { x, y } = await screenPoint(page, id);
    await page.touchscreen.tap(x, y);
  }
  await expectPlaced(page, { mid: "s2", west: "s1" });
  expect(await page.locator("#panel-body").evaluate((panel) => panel.scrollWidth - panel.clientWidth)).toBe(0);
});
