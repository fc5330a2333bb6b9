import { seriousViolations } from "./support/axe.js";
import { figuresOf, openDrawer, openMap, scenarioOf, settled } from "./support/map.js";
import { expectMarked, openStreet } from "./support/street.js";
import { expect, test } from "./support/test.js";

test("each question is ranked on the whole map, and applying the best gives its figures", async ({ page }) => {
  await openMap(page);
  const [before, scenario] = [await figuresOf(page), await scenarioOf(page)];
  const advice = await openDrawer(page, "advice");
  for (const [question, title, sign] of [
    ["Which outage hurts most?", "Switch off", -1],
    ["Which upgrade helps most?", "50% more capacity", 1],
    ["Where would one more server help most?", "Add a server", 1],
  ]) {
    await advice.getByRole("button", { name: question }).click();
    const best = advice.getByRole("listitem").first();
    await expect(best).toContainText(title);
    await expect(advice).toContainText("Ranked by solving again with MCF");
    const promised = await best.locator(".advice-after").textContent();
    await best.getByRole("button", { name: "Apply" }).click();
    await settled(page);
    const { allocated, serversUsed } = await figuresOf(page);
    expect(`${allocated} users on ${serversUsed} servers`).toBe(promised);
    expect(Math.sign(allocated - before.allocated)).toBe(sign);
    await expect(advice).toContainText(`Without a change: ${promised}.`);

    await page.keyboard.press("Control+z");
    expect(await scenarioOf(page)).toEqual(scenario);
  }
});

test("advice follows the chosen algorithm and the kind of upgrade", async ({ page }) => {
  await openStreet(page);
  const advice = await openDrawer(page, "advice");
  const options = advice.getByRole("listitem");
  await advice.getByRole("button", { name: "Which outage hurts most?" }).click();
  await expect(options).toHaveText([/Switch off s2.*−1 user/]);
  await page.getByRole("button", { name: "Optimal", exact: true }).click();
  await expect(advice).toContainText("solving again with Optimal for 3 outages");
  await expect(options).toHaveText([/Switch off s1/, /Switch off s2/]);

  await page.getByRole("button", { name: "MCF", exact: true }).click();
  await advice.getByRole("button", { name: "Which upgrade helps most?" }).click();
  await advice.getByLabel("Add to").selectOption("RAM only");
  await expect(options.first()).toContainText("Give s1 50% more RAM");
  expect(await seriousViolations(page)).toEqual([]);

  await advice.getByLabel("Percent more").fill("-5");
  await advice.getByLabel("Percent more").press("Enter");
  await expect(advice).toContainText("Must be above 0.");
  await advice.getByLabel("Percent more").fill("1");
  await advice.getByLabel("Percent more").press("Enter");
  await expect(advice).toContainText("No such upgrade that was tried makes the result better.");
  await expectMarked(page, []);
});
