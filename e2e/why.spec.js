import { seriousViolations } from "./support/axe.js";
import { clickOn, drag, inApp, loadScenario, openMap } from "./support/map.js";
import { at, openStreet, street } from "./support/street.js";
import { expect, test } from "./support/test.js";

const whyOf = (page) => page.getByRole("region", { name: "Why" });

test("a user is explained in plain words, also while it is dragged", async ({ page }) => {
  await openStreet(page);
  const why = whyOf(page);
  await clickOn(page, "far");
  await expect(why).toContainText("Out of coverage: the nearest edge is 23 m away (s2).");
  await clickOn(page, "west");
  await expect(why).toContainText("In the cloud: s1 is short of 2 RAM.");
  await clickOn(page, "pair");
  await expect(why).toContainText("At that point, of the 2 servers in use where it fits, s1 has the most room.");
  await expect(why.getByRole("row")).toHaveText([/s1.*90 m.*serves it/, /s3.*unused, has room/, /s2.*has room/]);
  expect(await seriousViolations(page)).toEqual([]);

  await drag(page, "far", at(230, 40), { hold: true });
  await expect(why).toContainText("On s2");
  await page.mouse.up();
});

test("the reason follows the chosen algorithm", async ({ page }) => {
  await openStreet(page);
  await clickOn(page, "west");
  await expect(whyOf(page)).toContainText("MCF takes small users first, and this was number 5 of 5.");
  await page.getByRole("button", { name: "Optimal", exact: true }).click();
  await expect(whyOf(page)).toContainText(/On s1.*Optimal places all users together.*proven/);
  await expect(whyOf(page)).not.toContainText("MCF");
});

test("a server shows its load, what runs out and its users, and leads to them by keyboard", async ({ page }) => {
  await openStreet(page);
  const why = whyOf(page);
  await clickOn(page, "s1");
  await expect(why).toContainText(/Serves 2 of the 3 users that it covers.\s*It is limited by RAM/);
  await expect(why.getByRole("row")).toHaveText(["CPU3 of 5", "RAM3 of 4runs out"]);
  await expect(why.getByRole("button")).toHaveText(["mid", "pair"]);
  expect(await seriousViolations(page)).toEqual([]);

  await clickOn(page, "s2");
  await expect(why.getByRole("row")).toHaveText(["CPU1 of 3fullest", "RAM1 of 3"]);
  await clickOn(page, "s1");

  await why.getByRole("button", { name: "pair" }).press("Enter");
  await expect(page.locator("#inspector h2")).toHaveText("User pair");
  await why.getByRole("button", { name: "Show step 4" }).press("Enter");
  await expect(page.locator(".steps-decision")).toContainText("pair goes to s1");
});

test("markup in an id stays text", async ({ page }) => {
  const id = '<img src=x onerror="throw 1">';
  await openMap(page);
  await loadScenario(page, { ...street, features: street.features.map((f) => (f.id === "s1" ? { ...f, id } : f)) });
  await inApp(page, (app) => app.selection.set({ servers: [], users: ["west"] }));
  await expect(whyOf(page)).toContainText(`${id} is short of 2 RAM`);
  await expect(whyOf(page).locator("img")).toHaveCount(0);
});
