import { readFileSync } from "node:fs";
import { seriousViolations } from "./support/axe.js";
import { answer, expectStep, labFile, playStep, setNumber, sheetOf } from "./support/lab.js";
import { drag, figuresOf, scenarioOf, settled } from "./support/map.js";
import { expect, test } from "./support/test.js";

const markup = "<img src=x onerror=ran=1>";
const lostConnection = /net::ERR_|WebSocket/;

/** A teacher opens a class on the first lab, at an origin that is no secure context. */
async function openClass(teacher, server) {
  const origin = `http://school.test:${server.port}`;
  await teacher.goto(`${origin}/labs`);
  expect(await teacher.evaluate(() => isSecureContext)).toBe(false);
  await teacher.locator('[data-lab="coverage"]').getByRole("button", { name: "Open a class" }).click();
  const code = await teacher.locator(".class-code").textContent();
  return { origin, code, link: await teacher.getByLabel("Link for students").inputValue() };
}

async function join(page, address, nickname, code) {
  await page.goto(address);
  if (code) await page.getByLabel("Class code").fill(code);
  await page.getByLabel("Nickname").fill(nickname);
  await page.getByRole("button", { name: "Join", exact: true }).click();
}

const rowOf = (teacher, name) => teacher.getByRole("row").filter({ hasText: name });

test("a teacher and two students go through a lab, across a restart", async ({
  page: teacher,
  newPage,
  ownServer,
  request,
  expectError,
}) => {
  test.slow();
  expectError(lostConnection);
  const server = await ownServer();
  const lab = await labFile(request, server, "coverage");
  const { origin, code, link } = await openClass(teacher, server);
  expect(code).toMatch(/^[A-Z2-9]{6}$/);
  await expect(teacher.getByRole("img", { name: "QR code" })).not.toHaveJSProperty("naturalWidth", 0);

  const [ann, bo] = [await newPage(), await newPage()];
  await join(ann, `${origin}/join`, "=1+1", code.toLowerCase());
  await join(bo, link, markup);
  await Promise.all([settled(ann), settled(bo)]);
  for (const step of [1, 2, 3]) await playStep(ann, lab, step);
  await answer(bo, "3");
  await expect(rowOf(teacher, "=1+1")).toContainText(/Step 4.*9 users on 3 servers.*Optimal/);
  await expect(rowOf(teacher, markup)).toContainText(/Step 1––1\s*Manage/);
  expect((await figuresOf(bo)).allocated).toBe(8);

  // Both work on while the server is down, and Bo closes the page before it is back.
  await server.stop("SIGKILL");
  await setNumber(ann, "Market", "RAM", 9);
  await expect(sheetOf(ann)).toContainText("No connection. Your work is kept in this browser");
  await answer(bo, "2");
  await bo.goto("about:blank");
  await server.restart();
  await expectStep(ann, 5);
  await bo.goto(`${origin}/class/${code}`);
  await settled(bo);
  await expectStep(bo, 2);

  const before = await scenarioOf(ann);
  await ann.reload();
  await settled(ann);
  expect(await scenarioOf(ann)).toEqual(before);
  const opening = teacher.context().waitForEvent("page");
  await teacher.getByRole("link", { name: "=1+1" }).click();
  const annsMap = await opening;
  await settled(annsMap);
  expect((await figuresOf(annsMap)).allocated).toBe(10);
  for (const step of [5, 6, 7]) await playStep(ann, lab, step);
  await expect.poll(async () => (await figuresOf(annsMap)).allocated).toBe(11);
  await annsMap.close();
  for (const step of [2, 3, 4, 5, 6, 7]) await playStep(bo, lab, step);
  await expect(teacher.getByRole("row").filter({ hasText: /Finished.*11 users/ })).toHaveCount(2);
  expect(await seriousViolations(teacher)).toEqual([]);

  const saving = teacher.waitForEvent("download");
  await teacher.getByRole("button", { name: "Export CSV" }).click();
  expect(readFileSync(await (await saving).path(), "utf8")).toMatch(/\n1,'=1\+1,7,7,0,[^,]+,11,3,mcf,11,3,true,2,/);
  for (const page of [teacher, bo]) expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test("a teacher pauses, hides names, removes a student and deletes the class", async ({
  page: teacher,
  newPage,
  ownServer,
  expectError,
}) => {
  expectError(/status of 403/);
  const { origin, code, link } = await openClass(teacher, await ownServer());
  const ann = await newPage();
  await join(ann, link, "Annika");
  await settled(ann);
  const opening = await scenarioOf(ann);

  await teacher.getByRole("button", { name: "Pause the class" }).click();
  await expect(sheetOf(ann)).toContainText("Your teacher has paused the class.");
  await drag(ann, "Ava", "Library");
  expect(await scenarioOf(ann)).toEqual(opening);
  await expect(ann.getByRole("button", { name: "Check" })).toBeDisabled();
  await teacher.getByRole("button", { name: "Pause the class" }).click();
  await answer(ann, "2");
  await expectStep(ann, 2);

  await teacher.getByRole("button", { name: "Hide names" }).click();
  await expect(rowOf(teacher, "Student 1")).toContainText("Step 2");
  expect(await teacher.content()).not.toContain("Annika");
  await teacher.getByRole("button", { name: "Manage Student 1" }).click();
  await teacher.getByRole("button", { name: "Remove from the class" }).click();
  await teacher.getByRole("button", { name: "Remove for good" }).click();
  await expect(sheetOf(ann)).toContainText("You are no longer in this class");
  await expect(teacher.getByText("Waiting for students")).toBeVisible();

  await teacher.getByRole("button", { name: "Delete class" }).click();
  await teacher.getByRole("button", { name: "Delete for good" }).click();
  await expect(teacher).toHaveURL(`${origin}/labs`);
  expectError(/status of 404/);
  await join(ann, `${origin}/join`, "Annika", code);
  await expect(ann.getByText("no class has that code")).toBeVisible();
  expect(await seriousViolations(ann)).toEqual([]);
});

test("a student reaches neither the teacher's page nor the notes; the secret link does", async ({
  page: teacher,
  newPage,
  ownServer,
  expectError,
}) => {
  expectError(/status of 403/);
  const server = await ownServer();
  const { origin, code, link } = await openClass(teacher, server);
  const ann = await newPage();
  await join(ann, link, "Ann");
  await settled(ann);
  await ann.goto(`${origin}/teach/${code}`);
  await expect(ann.getByRole("alert")).toContainText("only with the teacher's secret link");
  await ann.goto(`${origin}/teach/${code}/map?step=5`);
  await expect(ann.getByRole("alert")).toContainText("only from the teacher's page");
  await ann.goto(`${origin}/labs`);
  await ann.locator('[data-lab="coverage"]').getByRole("button", { name: "Teacher's notes" }).click();
  await expect(ann.getByText("a class on this server is using this lab")).toBeVisible();
  await openClass(ann, server);
  await ann.getByRole("button", { name: "Teacher's notes" }).click();
  await expect(ann.getByText("a class on this server is using this lab")).toBeVisible();

  await teacher.getByRole("button", { name: "Secret link" }).click();
  const projected = await teacher.content();
  await teacher.getByRole("button", { name: "Show the link" }).click();
  const secret = await teacher.getByLabel("Teacher's link").inputValue();
  const laptop = await newPage();
  const requested = [];
  laptop.on("request", (request) => requested.push(request.url().split("#")[0], request.headers().referer));
  await laptop.goto(secret);
  await expect(rowOf(laptop, "Ann")).toBeVisible();
  await laptop.getByRole("button", { name: "Teacher's notes" }).click();
  await expect(laptop.getByRole("dialog")).toContainText("Widen Station");
  const seen = [projected, teacher.url(), laptop.url(), server.log(), ...requested].join("\n");
  expect(seen).not.toContain(secret.split("#")[1]);
  expect(server.log()).not.toMatch(new RegExp(`\\bAnn\\b|${code}`));
});
