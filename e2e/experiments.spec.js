import { readFile } from "node:fs/promises";
import AxeBuilder from "@axe-core/playwright";
import { drag, figuresOf, inApp, openMap, scenarioOf, settled } from "./support/map.js";
import { expect, test } from "./support/test.js";

const slowly = { timeout: 60_000 };

async function enter(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.getByLabel(label).blur();
}

async function openFile(page, content) {
  const buffer = Buffer.from(typeof content === "string" ? content : JSON.stringify(content));
  await page.locator("#sweep-file").setInputFiles({ name: "mine.json", mimeType: "application/json", buffer });
}

async function runToTheEnd(page) {
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(page.locator("#state")).toHaveText("done", slowly);
}

async function downloaded(page, name) {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name }).click();
  return readFile(await (await download).path(), "utf8");
}

test("set 2 says its size, fills the charts, offers files and opens a run on the map", async ({ page, context }) => {
  await page.goto("/experiments");
  await expect(page.getByText("This server uses the stand-in dataset")).toBeVisible();
  await expect(page.locator("#size")).toContainText("600 runs: 6 algorithms on 100 instances");
  for (const name of ["Optimal", "ICSOC19"]) await page.getByRole("checkbox", { name }).uncheck();
  await page.getByLabel("Experiment").selectOption("set2");
  await enter(page, "Repeats", "3");
  await enter(page, "Time limit", "30");
  await expect(page.locator("#size")).toHaveText("120 runs: 4 algorithms on 30 instances.");
  await runToTheEnd(page);

  await expect(page.locator(".line-chart")).toHaveCount(4);
  const chart = page.locator(".line-chart", { hasText: "Users allocated" });
  const summary = (await downloaded(page, "summary.csv")).split("\n").find((line) => line.startsWith("100,mcf,"));
  await chart.getByRole("img").press("ArrowLeft");
  expect(Number(await chart.locator("li b").first().textContent())).toBeCloseTo(Number(summary.split(",")[10]), 1);
  expect(await downloaded(page, "set2-solve-ms.svg")).toContain("stand-in");
  expect(await downloaded(page, "report.html")).toContain("Wilcoxon");

  const single = page.locator("#single-runs");
  await single.getByLabel("Edge servers available").selectOption("40");
  await enter(page, "Repeat (1 to 3)", "2");
  const row = (await downloaded(page, "runs.csv"))
    .split("\n")
    .find((line) => line.startsWith("40,2,random,"))
    .split(",");
  await expect(single.getByRole("row", { name: "Random" }).getByRole("cell").last()).toHaveText(row[13]);
  const opened = context.waitForEvent("page");
  await single.getByRole("link", { name: "Open Random's run" }).click();
  const map = await opened;
  expect((await settled(map)).solver).toBe("random");
  expect(await figuresOf(map)).toMatchObject({ allocated: Number(row[4]), serversUsed: Number(row[6]) });
  expect(await inApp(map, (app) => app.choice.get().seed)).toBe(Number(row[12]));
});

test("a long experiment shows runs as they finish, lets others drag, stops and goes on", async ({ page, newPage }) => {
  await page.goto("/experiments");
  await enter(page, "Repeats", "800");
  await enter(page, "Time limit", "0.1");
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(page.locator("#progress")).toHaveText(/of 48,000 runs, about .* left/, slowly);
  await expect(page.getByRole("img", { name: /^Servers used.*MCF: from/ })).toBeVisible();

  const map = await newPage();
  await openMap(map);
  const [before, features] = [await settled(map), (await scenarioOf(map)).features];
  await drag(map, features.at(-1).id, features.at(-2).id);
  expect((await settled(map)).rev).toBeGreaterThan(before.rev);

  await page.goto("/experiments");
  await expect(page.locator("#state")).toHaveText("running");
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(page.locator("#state")).toHaveText("stopped");
  const done = () => page.getByRole("progressbar").evaluate((bar) => bar.value);
  const atStop = await done();
  expect((await downloaded(page, "runs.csv")).trim().split("\n")).toHaveLength(atStop + 1);
  await page.getByRole("button", { name: "Go on" }).click();
  await expect.poll(done, slowly).toBeGreaterThan(atStop);
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(page.locator("#state")).toHaveText("stopped");
});

test("one's own sweep comes from the form or a file, and mistakes are named", async ({ page, expectError }) => {
  expectError(/status of 400/);
  await page.goto("/experiments");
  await page.getByLabel("Experiment").selectOption("own");
  await page.getByLabel("Vary").selectOption("serversPercent");
  await enter(page, "Values", "10 1,5");
  await expect(page.getByText("“1,5” is not a number")).toBeVisible();
  await enter(page, "Values", "10, 150");
  await expect(page.getByText("must be from 0 to 100")).toBeVisible();
  await enter(page, "Values", "10, 15");
  await expect(page.locator("#size")).toContainText("on 20 instances");

  await openFile(page, '{"vary": "colour", "values": [1]}');
  await expect(page.getByText(/mine.json.*choose from users/)).toBeVisible();
  const sweeps = [
    { vary: "users", values: [20, 40] },
    { vary: "radius", values: [90] },
  ];
  await openFile(page, { name: "<img src=x>", solvers: ["mcf", "ffd"], repeats: 8, sweeps });
  await expect(page.locator("#size")).toContainText("48 runs");
  const tested = page.getByLabel("Compare with each other one");
  await page.getByRole("checkbox", { name: "MCF" }).uncheck();
  await expect(tested).toHaveValue("ffd");
  await page.getByRole("checkbox", { name: "MCF" }).check();
  await runToTheEnd(page);
  await expect(page.locator("#conditions")).toHaveText("8 repeats, a time limit of 10s a run, seed 1");
  await expect(page.getByRole("heading", { name: "<img src=x>" })).toBeVisible();
  await page.getByLabel("Sweep", { exact: true }).selectOption("1");
  await expect(page.getByRole("img", { name: /^Solve time \(ms\) by Coverage radius/ })).toBeVisible();

  await page.getByText("Is First Fit Decreasing better? Users allocated").click();
  await page.setViewportSize({ width: 375, height: 700 });
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    expect((await new AxeBuilder({ page }).options({ preload: false }).analyze()).violations).toEqual([]);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});

test("links that cannot be followed say why", async ({ page, expectError }) => {
  expectError(/status of 40[04]/);
  await page.goto("/experiments?id=gone");
  await expect(page.getByText("no such experiment")).toBeVisible();
  const run = { version: 1, recipe: { users: 5 }, choice: { solver: "ff" }, standIn: true };
  for (const [link, reason] of [
    ['{"version":1,"rec', "is damaged"],
    [JSON.stringify({ ...run, version: 3 }), "needs a newer EUA Lab"],
    [JSON.stringify({ ...run, version: 2, scenario: "gone" }), 'no scenario "gone"'],
    [JSON.stringify({ ...run, recipe: { users: -1 } }), "users is -1"],
    [JSON.stringify({ ...run, standIn: false }), "made on the real dataset and this server has the stand-in"],
  ]) {
    await openMap(page, `/?run=${encodeURIComponent(link)}`);
    await expect(page.locator("#notices")).toContainText(reason);
  }
});
