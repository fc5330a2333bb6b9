import { readFileSync } from "node:fs";
import { seriousViolations } from "./support/axe.js";
import { downloadBy } from "./support/files.js";
import { addServer, exportAll, importScenario, ownScenario, replacing, visitExperiments } from "./support/library.js";
import { inApp, openDrawer, openEntry, openMap, openPreset, saved, settled } from "./support/map.js";
import { share } from "./support/share.js";
import { street } from "./support/street.js";
import { expect, test } from "./support/test.js";

const names = (page) => page.locator(".library-name");
const scenariosIn = async (page) => (await exportAll(page)).scenarios.map(({ scenario }) => scenario);

test("an edit outlives its tab, a second tab's edits and a preset", async ({ page, context }) => {
  await openMap(page);
  const first = await addServer(page);
  await page.close({ runBeforeUnload: true }); // before the pause that a save waits for

  const next = await context.newPage();
  await openMap(next);
  await expect(next.locator("#latest")).toHaveText("Continue with Melbourne CBD (edited)");
  const second = await addServer(next, 400, 400);
  await replacing(next, async () =>
    (await openDrawer(next, "scenario")).getByRole("button", { name: /^Small/ }).click(),
  );
  expect(await scenariosIn(next)).toEqual([second, first]);
  await openEntry(next, "Melbourne CBD (edited)");
  expect(await ownScenario(next)).toEqual(second);
});

test("the Map link returns to what the tab had, with its undo history, also from a link", async ({ page }) => {
  await openMap(page);
  await importScenario(page, street);
  const edited = await addServer(page);
  const generate = await openDrawer(page, "generate");
  await replacing(page, () => generate.getByRole("button", { name: "Generate scenario" }).click());
  const generated = await ownScenario(page);
  await visitExperiments(page);
  expect(await ownScenario(page)).toEqual(generated);
  for (const earlier of [edited, street]) {
    await page.getByRole("button", { name: "Undo", exact: true }).click();
    expect(await ownScenario(page)).toEqual(earlier);
  }
  await page.getByRole("button", { name: "Redo" }).click();
  expect(await scenariosIn(page)).toEqual([edited, generated]);

  await openMap(page, await share(page));
  const ofLink = await addServer(page, 500, 500);
  await visitExperiments(page);
  expect(await ownScenario(page)).toEqual(ofLink);
  expect(await scenariosIn(page)).toEqual([ofLink, edited, generated]);
});

test("rename, duplicate, delete with undo, export all and restore elsewhere", async ({ page, newPage }) => {
  await openPreset(page, "small");
  const edited = await addServer(page);
  const drawer = await openDrawer(page, "scenario");
  const press = (name) => drawer.getByRole("button", { name, exact: true }).click();
  const rename = async (from, to) => {
    await press(`Rename ${from}`);
    await drawer.getByLabel("Name", { exact: true }).fill(to);
    await page.keyboard.press("Enter");
  };
  await rename("Small (edited)", "<b>Market</b>");
  await press("Duplicate <b>Market</b>");
  await rename("<b>Market</b> (copy)", "Spare");
  await expect(names(page)).toHaveText(["Spare", "<b>Market</b>"]);
  await expect(drawer.getByRole("listitem").first()).toContainText("14 users, 5 serversjust now");
  expect(await seriousViolations(page)).toEqual([]);

  for (const name of ["Spare", "<b>Market</b>"]) await press(`Delete ${name}`);
  await expect(names(page)).toHaveCount(0);
  for (const name of ["Spare", "<b>Market</b>"]) await press(`Undo deleting ${name}`);
  await expect(names(page)).toHaveCount(2);

  const { bytes } = await downloadBy(drawer, "Export all");
  const other = await newPage();
  await openMap(other);
  await openDrawer(other, "scenario");
  for (const [buffer, said] of [
    [bytes.subarray(0, 500), "This file is cut off"],
    [bytes, "Added 2 scenarios"],
    [bytes, "Added 0 scenarios"],
  ]) {
    await other.getByLabel("Library file").setInputFiles({ name: "all.json", mimeType: "application/json", buffer });
    await expect(other.locator(".toasts")).toContainText(said);
  }
  await openEntry(other, "Spare");
  expect(await ownScenario(other)).toEqual(edited);
});

test("two tabs on one entry lose neither's edits, and looking copies nothing", async ({ page, context }) => {
  await openPreset(page, "small");
  await addServer(page);
  await saved(page);
  const other = await context.newPage();
  await openMap(other);
  await openEntry(other, "Small (edited)");
  await inApp(other, ({ view }) => void view.map.panBy([80, 0], { animate: false }));
  await saved(other);
  const mine = await addServer(page, 350, 350);
  expect(await scenariosIn(page)).toEqual([mine]);
  const theirs = await addServer(other, 450, 450);
  expect(await scenariosIn(other)).toEqual([theirs, mine]);
  await page.reload();
  await settled(page);
  expect(await ownScenario(page)).toEqual(mine);
});

test("forbidden storage is said at once, and a reload still keeps the work", async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  });
  await openPreset(page, "small");
  await expect(page.locator("#storage")).toContainText("not being saved. This browser does not let the page store");
  const edited = await addServer(page);
  const file = await downloadBy(page.locator("#storage"), "Download this scenario");
  expect(JSON.parse(file.text).features).toEqual(edited.features);
  const asked = [];
  page.on("dialog", (dialog) => asked.push(dialog.type()) && dialog.accept());
  await page.reload();
  await settled(page);
  expect([await ownScenario(page), asked]).toEqual([edited, ["beforeunload"]]);
});

test("full storage is said at once, harms no entry, and is got over", async ({ page }) => {
  await openPreset(page, "small");
  const earlier = await addServer(page);
  await saved(page);
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    window.full = true;
    IDBObjectStore.prototype.put = function (...args) {
      if (window.full) throw new DOMException("full", "QuotaExceededError");
      return put.apply(this, args);
    };
  });
  const later = await addServer(page, 350, 350);
  await expect(page.locator(".toasts")).toContainText("storage is full");
  await expect(page.locator("#storage")).toContainText("storage is full");
  expect(await scenariosIn(page)).toEqual([earlier]);
  await page.evaluate(() => (window.full = false));
  expect(await scenariosIn(page)).toEqual([later]);
  await expect(page.locator("#storage")).toBeHidden();
});

test("the autosaves that the first release wrote move in", async ({ page, context }) => {
  const stored = JSON.parse(readFileSync(new URL("testdata/autosave-v1.golden", import.meta.url), "utf8"));
  const [own, linked] = ["eualab.work", "eualab.work.link"].map((slot) => JSON.parse(stored.sessionStorage[slot]));
  await page.goto("/labs");
  await page.evaluate((stored) => {
    for (const [storage, slots] of Object.entries(stored)) Object.assign(window[storage], slots);
  }, stored);
  await openMap(page);
  expect(await ownScenario(page)).toEqual(own.scenario);
  expect((await settled(page)).solver).toBe("optimal");
  await expect(page.locator("#panel")).toContainText("MCF, 12 users on 4 servers");
  await saved(page);

  const later = await context.newPage();
  await openMap(later);
  const found = await scenariosIn(later);
  expect(found).toHaveLength(2);
  expect(found).toEqual(expect.arrayContaining([own.scenario, linked.scenario]));
});

for (const seed of [1, 2, 3]) {
  test(`after random use with seed ${seed}, every edited scenario is in the library`, async ({ context }) => {
    test.slow();
    let state = seed * 7919;
    const below = (limit) => {
      state = (state * 48271) % 2147483647;
      return state % limit;
    };
    let page = await context.newPage();
    await openPreset(page, "small");
    const link = await share(page);
    await page.keyboard.press("Escape");

    /** The last state of each scenario that was edited or imported. `open` indexes the one on the map. */
    const work = [];
    let open;
    const note = (scenario) => {
      open ??= work.length;
      work[open] = scenario;
    };
    const keepsTheMap = (action) => async () => {
      const before = await ownScenario(page);
      await action();
      await settled(page);
      expect(await ownScenario(page)).toEqual(before);
    };
    const leaves = (action) => async () => {
      open = undefined;
      await action();
    };
    const edit = async () => note(await addServer(page, 150 + below(500), 150 + below(400)));
    const actions = {
      edit,
      editAgain: edit,
      editOnceMore: edit,
      import: leaves(async () => {
        await importScenario(page, { ...street, eua: { ...street.eua, name: `Street ${work.length}` } });
        note(await ownScenario(page));
      }),
      preset: leaves(() =>
        replacing(page, async () =>
          (await openDrawer(page, "scenario"))
            .getByRole("button", { name: /^Small:/ })
            .last()
            .click(),
        ),
      ),
      link: leaves(async () => {
        await page.goto("/labs");
        await openMap(page, link);
      }),
      newTab: leaves(async () => {
        await saved(page);
        await page.close();
        page = await context.newPage();
        await openMap(page);
      }),
      walk: keepsTheMap(async () => {
        const before = JSON.stringify(await inApp(page, ({ doc }) => doc.positions()));
        await (await openDrawer(page, "movement")).getByRole("button", { name: "Step", exact: true }).click();
        await page.waitForFunction((was) => JSON.stringify(window.eualab.doc.positions()) !== was, before);
      }),
      experiments: keepsTheMap(() => visitExperiments(page)),
      reload: keepsTheMap(() => page.reload()),
    };
    for (let step = 0; step < 18; step++) {
      const name = Object.keys(actions)[below(Object.keys(actions).length)];
      await test.step(name, actions[name]);
    }
    const found = await scenariosIn(page);
    expect(work.length).toBeGreaterThan(1);
    expect(found).toHaveLength(work.length);
    expect(found).toEqual(expect.arrayContaining(work));
  });
}
