import { seriousViolations } from "./support/axe.js";
import { answer, expectStep, sheetOf } from "./support/lab.js";
import { figuresOf, openDrawer, openMap, openPreset, settled } from "./support/map.js";
import { expect, test } from "./support/test.js";

const markup = '<img src=x onerror="window.ran=1"><script>window.ran=1</script>';

async function openMaker(page) {
  await (await openDrawer(page, "make-lab")).getByRole("button").click();
  return page.getByRole("dialog", { name: "Make a lab" });
}

test("a teacher makes a lab and saves it, and another browser plays the file", async ({
  page,
  newPage,
  expectError,
}) => {
  expectError(/status of 400/, /status of 422/);
  await openPreset(page, "small");
  const { allocated } = await figuresOf(page);
  let maker = await openMaker(page);
  await maker.getByLabel("Title", { exact: true }).fill(`Mine ${markup}`);
  await maker.getByLabel("Introduction").fill(`**Welcome** ${markup} [click](javascript:window.ran=1)`);
  await maker.getByLabel("Teacher's notes").fill("For my eyes");
  await maker.getByLabel("Optimal", { exact: true }).check();
  await maker.getByLabel("Goal", { exact: true }).selectOption("ask-served");
  await maker.getByRole("button", { name: "Save as a file" }).click();
  await expect(maker).toContainText("step 1: its title is empty");
  await maker.getByLabel("Step title").fill("Count");
  await maker.getByLabel("Goal", { exact: true }).selectOption("served");
  await maker.getByLabel("Users", { exact: true }).fill("41");
  await maker.getByRole("button", { name: "Open a class" }).click();
  await expect(maker).toContainText("step 1: it asks for 41 users to be served");
  await maker.getByLabel("Goal", { exact: true }).selectOption("ask-served");

  await maker.getByRole("button", { name: "Add step" }).click();
  const second = maker.getByRole("group", { name: "Step 2" });
  await second.getByLabel("Step title").fill("Do your best");
  await second.getByLabel("Goal", { exact: true }).selectOption("algorithm");
  await second.getByLabel("Algorithm", { exact: true }).selectOption("optimal");
  await second.getByRole("button", { name: "Add goal" }).click();
  await second.getByLabel("Goal", { exact: true }).last().selectOption("ask-choice");
  await second.getByLabel("Option 1").fill(markup);
  await second.getByLabel("Option 2").fill("No");
  expect(await seriousViolations(page)).toEqual([]);

  await page.reload();
  await settled(page);
  maker = await openMaker(page);
  const saving = page.waitForEvent("download");
  await maker.getByRole("button", { name: "Save as a file" }).click();
  const file = await (await saving).path();

  const student = await newPage();
  await student.goto("/labs");
  await student.locator("input[type=file]").setInputFiles({ name: "a.json", mimeType: "", buffer: Buffer.from("{}") });
  await expect(student.getByRole("alert")).toContainText("a.json: not a lab file");
  await student.locator("input[type=file]").setInputFiles(file);
  await student.locator("#own").getByRole("button", { name: "Start" }).click();
  await settled(student);
  await expect(sheetOf(student).locator("strong", { hasText: "Welcome" })).toBeVisible();
  await expect(sheetOf(student).locator(".prose").first()).toContainText(markup);
  await expect(sheetOf(student).locator("img, script, [href^=javascript]")).toHaveCount(0);
  await answer(student, String(allocated));
  await expectStep(student, 2);
  await answer(student, "1");
  await expect(sheetOf(student)).toContainText("Now meet the goals");
  await student.getByRole("button", { name: "Optimal", exact: true }).click();
  await expect(sheetOf(student)).toContainText("Lab complete");
  expect(await student.evaluate(() => window.ran)).toBeUndefined();
});

test("a built-in lab can be saved, adapted and taught", async ({ page, ownServer }) => {
  const server = await ownServer();
  await page.goto(`${server.url}/labs`);
  await page.locator('[data-lab="outage"]').getByRole("button", { name: "Teacher's notes" }).click();
  const saving = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save the lab as a file" }).click();
  const file = await (await saving).path();

  await openMap(page, server.url);
  const maker = await openMaker(page);
  await maker.locator("input[type=file]").setInputFiles(file);
  await expect(maker).toContainText("13 users and 6 servers");
  await maker.getByLabel("Title", { exact: true }).fill("Our outage");
  await maker.getByRole("button", { name: "Open a class" }).click();
  await expect(page.getByRole("heading", { name: "Our outage" })).toBeVisible();
  await page.getByRole("button", { name: "Teacher's notes" }).click();
  const opening = page.context().waitForEvent("page");
  await page.getByRole("link", { name: "Show step 5 on the map" }).click();
  const worked = await opening;
  await settled(worked);
  await expect(sheetOf(worked)).toContainText("Step 5 passed");
  expect((await figuresOf(worked)).allocated).toBe(13);
});
