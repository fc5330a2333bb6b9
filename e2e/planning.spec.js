import { readFileSync } from "node:fs";
import { seriousViolations } from "./support/axe.js";
import { answer, expectStep, labFile, playStep, sheetOf } from "./support/lab.js";
import { figuresOf, inApp, loadScenario, openDrawer, openMap, saved, scenarioOf, settled } from "./support/map.js";
import { at, expectMarked, openStreet, street } from "./support/street.js";
import { expect, test } from "./support/test.js";

async function ask(page, question) {
  const planning = await openDrawer(page, "advice");
  await planning.getByRole("button", { name: question }).click();
  return planning;
}

async function enter(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

async function expectScore(page, allocated, serversUsed) {
  await expect.poll(() => figuresOf(page)).toMatchObject({ allocated, serversUsed });
}

test("the curve puts each plan on the map, through a reload, and is saved as files", async ({ page }) => {
  await openMap(page);
  const prices = { s1: 10, s2: 2.5, s3: 1 };
  const features = street.features.map((f) => ({ ...f, properties: { ...f.properties, price: prices[f.id] } }));
  await loadScenario(page, { ...street, features });
  let planning = await ask(page, "Which servers should I rent?");
  await expect(planning).toContainText("Every point is proven.");
  await planning.getByLabel("Point of the curve").press("Home");
  await expect(planning).toContainText("1 server serves 2 users, proven the most. The 2nd server adds 2 users.");
  await expectScore(page, 2, 1);
  expect(await seriousViolations(page)).toEqual([]);

  const saving = page.waitForEvent("download");
  await planning.getByRole("button", { name: "CSV" }).click();
  expect(readFileSync(await (await saving).path(), "utf8")).toMatch(/\n2,4,4/);

  await planning.getByLabel("Count").selectOption("Money");
  await enter(planning.getByLabel("At most"), "3.5");
  await expectScore(page, 3, 2);
  await saved(page);
  await page.reload();
  await settled(page);
  planning = page.locator('[data-drawer="advice"]');
  await expect(planning.getByLabel("At most")).toHaveValue("3.5");
  await expectScore(page, 3, 2);

  await planning.locator("summary").click();
  await expect(page.locator("#question")).toContainText("a bill of at most 3.5");
  await page.getByRole("button", { name: "Drop it" }).click();
  await expectScore(page, 4, 2);
});

test("new servers are chosen together, among generated sites or one's own", async ({ page, expectError }) => {
  expectError(/400.*import/);
  await openStreet(page);
  const planning = await ask(page, "Where do new servers go?");
  await expect(planning).toContainText("With 1 new server, at a price of 1, Optimal serves all 5 users: 1 more than");
  await expect(planning).toContainText(/No choice among these \d+ candidates does better/);

  await planning.getByText("Size, price and sites").click();
  const rows = [`Depot,${at(400, 300)},1`, `Roof,${at(150, 1)},7`];
  const file = (text) => ({ name: "roofs.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
  await planning.locator("input[type=file]").setInputFiles(file("name,height\nRoof,12"));
  await expect(planning.locator(".notice.error")).toContainText("roofs.csv");
  await planning.locator("input[type=file]").setInputFiles(file(["name,lon,lat,rent", ...rows].join("\n")));
  await expect(planning).toContainText("With no new server, Optimal serves 4 of the 5 users.");
  await enter(planning.getByLabel("Radius (m)"), "150");
  await expect(planning.getByRole("listitem")).toHaveText([/s4: Roof, on top of s2/]);
  await expect(planning).toContainText("at a price of 7");
  expect(await seriousViolations(page)).toEqual([]);

  await planning.getByRole("button", { name: "Add 1 server" }).click();
  await expect.poll(() => figuresOf(page)).toMatchObject({ allocated: 5 });
  const added = (await scenarioOf(page)).features.find(({ id }) => id === "s4");
  expect(added.properties).toMatchObject({ name: "Roof", radius: 150, price: 7 });

  await page.keyboard.press("Control+z");
  await inApp(page, (app) => app.selection.set({ servers: [], users: ["west"] }));
  await ask(page, "cheapest way");
  await expect(planning).toContainText("With no new server, Optimal serves all 4 users who are chosen or served now.");
});

test("a ranking is against the panel's figures, and applying its best gives what it promised", async ({ page }) => {
  await openMap(page);
  const [before, scenario] = [await figuresOf(page), await scenarioOf(page)];
  for (const [question, title, sign] of [
    ["Which outage hurts most?", "Switch off", -1],
    ["Which upgrade helps most?", "50% more capacity", 1],
  ]) {
    const planning = await ask(page, question);
    const best = planning.getByRole("listitem").first();
    await expect(best).toContainText(title);
    await expect(planning).toContainText(
      `Without a change: ${before.allocated} users on ${before.serversUsed} servers.`,
    );
    const promised = await best.locator(".planning-after").textContent();
    await best.getByRole("button", { name: "Apply" }).click();
    await settled(page);
    const { allocated, serversUsed } = await figuresOf(page);
    expect(`${allocated} users on ${serversUsed} servers`).toBe(promised);
    expect(Math.sign(allocated - before.allocated)).toBe(sign);
    await expect(planning).toContainText(`Without a change: ${promised}.`);

    await page.keyboard.press("Control+z");
    expect(await scenarioOf(page)).toEqual(scenario);
  }
});

test("a ranking follows the chosen algorithm and the kind of upgrade", async ({ page }) => {
  await openStreet(page);
  const planning = await ask(page, "Which outage hurts most?");
  const options = planning.getByRole("listitem");
  await expect(options).toHaveText([/Switch off s2.*−1 user/]);
  await page.getByRole("button", { name: "Optimal", exact: true }).click();
  await expect(planning).toContainText("solving again with Optimal for 3 outages");
  await expect(options).toHaveText([/Switch off s1/, /Switch off s2/]);

  await page.getByRole("button", { name: "MCF", exact: true }).click();
  await ask(page, "Which upgrade helps most?");
  await planning.getByLabel("Add to").selectOption("RAM only");
  await expect(options.first()).toContainText("Give s1 50% more RAM");

  await enter(planning.getByLabel("Percent more"), "-5");
  await expect(planning).toContainText("Must be above 0.");
  await enter(planning.getByLabel("Percent more"), "1");
  await expect(planning).toContainText("No upgrade that was tried makes the result better");
  await expectMarked(page, []);
});

test("the budget lab is passed by reading the curve", async ({ page, request, server }) => {
  const lab = await labFile(request, server, "budget");
  await openMap(page, "/labs/budget");
  const planning = await ask(page, "Which servers should I rent?");
  for (const cap of [1, 2]) {
    await enter(planning.getByLabel("At most"), String(cap));
    await expect.poll(() => figuresOf(page)).toMatchObject({ serversUsed: cap });
    await answer(page, String((await figuresOf(page)).allocated));
    await expectStep(page, cap + 1);
  }
  for (const step of [3, 4, 5]) await playStep(page, lab, step);
  await planning.getByLabel("Count").selectOption("Money");
  await enter(planning.getByLabel("At most"), "11");
  await expectStep(page, 7);
  await playStep(page, lab, 7);
  await expect(sheetOf(page)).toContainText("Lab complete");
});
