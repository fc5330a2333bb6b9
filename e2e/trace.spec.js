import { writeFileSync } from "node:fs";
import { seriousViolations } from "./support/axe.js";
import { downloadBy, eua } from "./support/files.js";
import { ownScenario } from "./support/library.js";
import { inApp, openDrawer, openMap, openPreset, saved, settled } from "./support/map.js";
import { movement } from "./support/movement.js";
import { share } from "./support/share.js";
import { expect, test } from "./support/test.js";

/** Taxi n drives from one place to the next during the ten minutes from 08:0n, with the newest rows first. */
function taxis(places, date) {
  const rows = places.flatMap((from, taxi) =>
    Array.from({ length: 11 }, (_, minute) => {
      const at = from.map((x, axis) => (x + ((places[(taxi + 1) % places.length][axis] - x) * minute) / 10).toFixed(6));
      return `cab${taxi},${date} 08:${String(taxi + minute).padStart(2, "0")}:00,${at}`;
    }),
  );
  return `${rows.reverse().join("\n")}\n`;
}

async function choose(page, name, text) {
  const choosing = page.waitForEvent("filechooser");
  await (await openDrawer(page, "movement")).getByRole("button", { name: "files", exact: true }).click();
  await (await choosing).setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  return page.getByRole("dialog", { name: "Import movement" });
}

const expectUsers = (page, ids) => expect.poll(() => inApp(page, ({ doc }) => [...doc.users.keys()])).toEqual(ids);

test("a trace is imported, played, kept and shared", async ({ page, newPage, expectError }, testInfo) => {
  expectError("400");
  await openPreset(page, "small");
  const scenario = await ownScenario(page);
  const text = taxis(
    scenario.features.slice(0, 4).map(({ geometry }) => geometry.coordinates),
    "04/05/2021",
  );
  const dialog = await choose(page, "<b>cabs.txt", text);
  await dialog.getByRole("button", { name: "5 April 2021: month first" }).click();
  await expect(dialog).toContainText("<b>cabs.txt: 4 users, 44 fixes over 13 minutes, from 5 April 2021");
  await dialog.getByText("Columns, times and gaps").click();
  expect(await seriousViolations(page)).toEqual([]);
  await dialog.getByRole("button", { name: "Play on this map" }).click();
  await expectUsers(page, ["cab0"]);

  const { drawer, clock, press } = await movement(page);
  await drawer.getByRole("slider", { name: "Time" }).fill("120");
  await expectUsers(page, ["cab0", "cab1", "cab2"]);
  await press("Play");
  await expect(clock).toContainText("Tick 12 ");
  await expect(drawer.getByRole("button", { name: "Play", exact: true })).toBeVisible();
  await expectUsers(page, []);
  const file = testInfo.outputPath("cabs.txt");
  writeFileSync(file, text);
  const [, ...args] = (await drawer.locator("code").textContent()).replace("FILE", "-").split(" ");
  const series = eua([...args.with(args.indexOf("TRACE"), file), "--dates", "month-first"], JSON.stringify(scenario));
  expect((await downloadBy(drawer, "Series as CSV")).text).toBe(series);

  await press("Compare the policies");
  await expect(drawer.getByRole("note")).toContainText("Fewest handovers serves");
  expect(await ownScenario(page)).toEqual(scenario);
  await saved(page);
  await page.reload();
  await settled(page);
  await expectUsers(page, ["cab0", "cab1", "cab2"]);

  await press("Step");
  await expect(clock).toContainText("Tick 1 ");
  for (const kind of ["Short link", "Self-contained link"]) {
    const colleague = await newPage();
    await openMap(colleague, await share(page, kind));
    await expect(colleague.getByText("5 Apr 2021, 08:03:00")).toBeVisible();
    await expectUsers(colleague, ["cab0", "cab1", "cab2", "cab3"]);
    await colleague.getByLabel("Users walk").selectOption("waypoint");
    expect(await inApp(colleague, ({ doc }) => doc.toJSON())).toEqual(scenario);
  }
});

test("a trace from another city gets servers, and outlasts the server's restart", async ({
  page,
  ownServer,
  expectError,
}) => {
  expectError("WebSocket");
  const server = await ownServer();
  await openMap(page, server.url);
  const dialog = await choose(
    page,
    "beijing.txt",
    taxis(
      [
        [116.3, 39.9],
        [116.31, 39.905],
      ],
      "2008-02-02",
    ),
  );
  await expect(dialog).toContainText("cover hardly any of the fixes");
  await dialog.getByRole("button", { name: /made-up servers/ }).click();
  await expectUsers(page, ["cab0"]);
  await server.restart("SIGKILL");
  const { drawer, press, clock } = await movement(page);
  await press("Step");
  await expect(clock).toContainText("Tick 1 ");
  expect((await settled(page)).stats.allocated).toBe(2);

  await press("Remove");
  await expectUsers(page, []);
  await expect(drawer.getByRole("slider")).toBeHidden();
  await press("Play beijing.txt here");
  await expectUsers(page, ["cab0"]);
});

test("a second trace leaves the first in the library, and each brings its slider into view", async ({ page }) => {
  await openPreset(page, "small");
  const places = (await ownScenario(page)).features.slice(0, 3).map(({ geometry }) => geometry.coordinates);
  for (const date of ["2021-05-04", "2022-06-05"]) {
    const dialog = await choose(page, `${date}.txt`, taxis(places, date));
    await page.locator("#panel-body").evaluate((panel) => panel.scrollTo(0, panel.scrollHeight));
    await dialog.getByRole("button", { name: "Play on this map" }).click();
    await expect(page.locator(".movement-timeline")).toContainText(date.slice(0, 4));
    await expect(page.getByRole("slider", { name: "Time" })).toBeInViewport();
  }
  await saved(page);
  const entries = (await openDrawer(page, "scenario")).getByRole("listitem");
  await expect(entries).toContainText(["A trace, 14 users", "A trace, 14 users"]);
  await entries.last().locator(".library-name").click();
  await expect(page.locator(".movement-timeline")).toContainText("4 May 2021");
});
