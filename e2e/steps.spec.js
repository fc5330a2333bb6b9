import { seriousViolations } from "./support/axe.js";
import { drag, inApp, layersOf, openDrawer, openMap, settled } from "./support/map.js";
import { at, expectMarked, openStreet } from "./support/street.js";
import { expect, test } from "./support/test.js";

/** Each user's status and server as the map draws them while stepping. */
const drawnUsers = (page) =>
  inApp(page, ({ view }) => Object.fromEntries([...view.substitute.get().users].map(([id, f]) => [id, f.properties])));

test("steps and scrubs through the decisions, with candidates, reason and line", async ({ page }) => {
  await openStreet(page);
  const steps = await openDrawer(page, "steps");
  const line = steps.locator('[aria-current="step"]');
  await expect(line).toContainText("Sort the users");
  expect(await drawnUsers(page)).toEqual({});

  await steps.getByRole("button", { name: "Next step" }).click();
  await expect(steps).toContainText(/mid goes to s1.*No covering server is in use yet, so MCF opens s1/);
  await expect(line).toContainText("Otherwise open");
  expect(await drawnUsers(page)).toEqual({ mid: { status: "edge", server: "s1" } });

  await steps.getByRole("slider").press("End");
  await expect(steps).toContainText(/west goes to the cloud.*s1 is short of 2 RAM/);
  await expect(line).toContainText("send the user to the cloud");
  await expectMarked(page, ["west"]);

  await steps.getByRole("button", { name: "Previous step" }).click();
  await expect(line).toContainText("If any is in use");
  await expect(steps.locator("tbody tr")).toHaveText(["s1in use1.10chosen", "s2in use0.64fits", "s3unused0.64fits"]);
  expect(await seriousViolations(page)).toEqual([]);

  // An edit is followed at the same step.
  await drag(page, "pair", at(75, -150));
  await expect(steps).toContainText("pair goes to s3");
});

test("playing ends on the solver's own result, and another algorithm ends the replay", async ({ page }) => {
  await openMap(page);
  await page.getByLabel("Other algorithms").selectOption("greedy");
  const steps = await openDrawer(page, "steps");
  await steps.getByRole("button", { name: "Play" }).click();
  await expect(steps).toContainText(/goes to/);
  await steps.getByRole("button", { name: "Pause" }).click();
  const { solver, stats } = await settled(page);
  expect(solver).toBe("mcf");
  expect(Number(await steps.getByRole("slider").inputValue())).toBeLessThan(stats.users);

  await steps.getByLabel("Speed").selectOption("500");
  await steps.getByRole("button", { name: "Play" }).click();
  await expect(steps.getByRole("slider")).toHaveValue(String(stats.users), { timeout: 90_000 });
  await expect(steps.getByRole("button", { name: "Play" })).toBeVisible();
  const live = Object.entries((await layersOf(page)).users).map(([id, { properties }]) => [id, properties]);
  await expect.poll(() => drawnUsers(page)).toEqual(Object.fromEntries(live));
  await expect(steps).toContainText(`So far ${stats.allocated} users on ${stats.serversUsed} servers.`);

  await page.getByLabel("Other algorithms").selectOption("greedy");
  await expect(steps.getByRole("slider")).toHaveCount(0);
  expect(await inApp(page, ({ view }) => view.substitute.get())).toBeUndefined();
});
