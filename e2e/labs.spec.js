import { seriousViolations } from "./support/axe.js";
import { answer, expectStep, labFile, playStep, setNumber, sheetOf } from "./support/lab.js";
import {
  clickOn,
  drag,
  figuresOf,
  openDrawer,
  openMap,
  scenarioOf,
  screenPoint,
  settled,
  swipe,
} from "./support/map.js";
import { expect, test } from "./support/test.js";

const wrongFirstAnswers = {
  coverage: "3",
  "beat-mcf": "10",
  "small-first": "9",
  "trade-off": "6",
  outage: "9",
  handovers: "1",
};

for (const [id, wrong] of Object.entries(wrongFirstAnswers)) {
  test(`the lab ${id} fails a wrong answer and passes its worked one`, async ({ page, request, server }) => {
    const lab = await labFile(request, server, id);
    await openMap(page, `/labs/${id}`);
    await answer(page, wrong);
    await expect(sheetOf(page).locator(".notice.error")).toBeVisible();
    await expectStep(page, 1);
    for (let step = 1; step <= lab.steps.length; step++) await playStep(page, lab, step);
    await expect(sheetOf(page)).toContainText("Lab complete");
    await page.goto("/labs");
    await expect(page.locator(`[data-lab="${id}"]`)).toContainText("Finished");
  });
}

test("a lab refuses what it forbids, gives hints in turn and outlasts a reload", async ({ page, request, server }) => {
  const lab = await labFile(request, server, "coverage");
  await page.goto("/labs");
  expect(await seriousViolations(page)).toEqual([]);
  await page.getByRole("link", { name: "Start" }).first().click();
  await settled(page);
  const opening = await scenarioOf(page);
  await drag(page, "Hugo", "Library");
  await expect(page.getByText("This lab does not let you move Hugo.")).toBeVisible();
  await clickOn(page, "Ava");
  await expect(page.locator("#inspector").getByRole("textbox", { name: "RAM" })).not.toBeEditable();
  await expect(page.getByRole("button", { name: "Delete" })).toHaveCount(0);
  await page.keyboard.press("Delete");
  await expect(page.getByText("This lab does not let you remove Ava.")).toBeVisible();
  expect(await scenarioOf(page)).toEqual(opening);

  await page.getByRole("button", { name: "Show a hint" }).click();
  await expect(sheetOf(page)).toContainText("The legend has");
  await expect(sheetOf(page)).not.toContainText("outside every circle");
  await playStep(page, lab, 1);
  await playStep(page, lab, 2);
  await page.getByRole("radio").first().check();
  expect(await seriousViolations(page)).toEqual([]);

  await setNumber(page, "Library", "CPU", 7);
  const edited = await scenarioOf(page);
  await page.reload();
  await settled(page);
  await expectStep(page, 3);
  expect(await scenarioOf(page)).toEqual(edited);
  await expect(page.getByRole("radio").first()).toBeChecked();

  await page.getByRole("button", { name: "Reset the map" }).click();
  expect(await scenarioOf(page)).toEqual(opening);
  await page.getByRole("button", { name: "Start the lab again" }).click();
  await page.getByRole("button", { name: "Start again" }).click();
  await expectStep(page, 1);
});

test("users may walk in the lab on handovers, and its test walk stays the same", async ({ page }) => {
  await openMap(page, "/labs/handovers");
  const opening = await scenarioOf(page);
  await (await openDrawer(page, "movement")).getByRole("button", { name: "Step" }).click();
  await expect.poll(() => scenarioOf(page)).not.toEqual(opening);
  await answer(page, "2");
  await expect(sheetOf(page).getByRole("row", { name: "Keep" })).toContainText("104");
});

test("a lab works on a phone, in the dark", async ({ newPage, request, server }) => {
  const lab = await labFile(request, server, "coverage");
  const page = await newPage({
    viewport: { width: 375, height: 720 },
    hasTouch: true,
    isMobile: true,
    colorScheme: "dark",
  });
  await openMap(page, "/labs/coverage");
  await playStep(page, lab, 1);
  await swipe(page, "Ava", lab.steps[1].worked.moveUser.Ava, { hold: true });
  await expectStep(page, 3);
  expect((await figuresOf(page)).allocated).toBe(9);
  expect(await seriousViolations(page)).toEqual([]);

  const market = await screenPoint(page, "Market");
  await page.touchscreen.tap(market.x, market.y);
  const handle = page.getByRole("button", { name: "Server Market" });
  await handle.tap();
  await expect(page.getByText("It is limited by RAM")).toBeInViewport();
  await handle.tap();
  await page.getByRole("button", { name: "Hide", exact: true }).tap();
  await expect(page.getByRole("radio")).toHaveCount(0);
});
