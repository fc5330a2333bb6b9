import { readFileSync } from "node:fs";
import { seriousViolations } from "./support/axe.js";
import { answer, expectStep, sheetOf } from "./support/lab.js";
import { figuresOf, scenarioOf, settled } from "./support/map.js";
import { expect, test } from "./support/test.js";

const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
const canvas = new URL("../internal/teaching/gradebook/testdata/canvas.csv", import.meta.url).pathname;

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const dialogOf = (page) => page.getByRole("dialog");

test("a teacher sets homework and marks it, and a student does it on two devices", async ({
  newPage,
  ownServer,
  expectError,
}) => {
  test.slow();
  expectError(/status of 403/);
  const { url } = await ownServer();
  const teacher = await newPage({ timezoneId: "Australia/Perth" });
  const year = new Date().getFullYear() + 1;
  await teacher.goto(`${url}/labs`);
  await press(teacher, "Start a course");
  await teacher.getByLabel("Course name").fill("Networks");
  await teacher.getByLabel("Lab", { exact: true }).selectOption({ label: "Beat MCF by hand" });
  await teacher.getByLabel("Closes").fill(`${year}-06-01T17:00`);
  await teacher.getByLabel("Each hint").fill("10");
  await teacher.getByLabel("Each wrong answer").fill("25");
  await press(teacher, "Start the course");
  const link = await teacher.getByLabel("Link for students").inputValue();
  await press(teacher, "Keep its link");
  await press(teacher, "Show the link");
  await press(teacher, "Close");
  await expect(teacher.getByRole("button", { name: "Keep its link" })).toBeHidden();
  await press(teacher, "Add a lab");
  await dialogOf(teacher).getByLabel("Opens").fill(`${year}-06-02T09:00`);
  await press(teacher, "Add");
  await expect(teacher.getByRole("heading", { name: "Coverage and capacity" })).toBeVisible();
  await teacher.getByRole("button", { name: "Beat MCF by hand" }).click();

  const mobile = await newPage({ ...phone, timezoneId: "UTC" });
  await mobile.goto(link);
  await mobile.getByLabel("Nickname").fill("Zed");
  await mobile.getByText("For marks").click();
  await mobile.getByLabel("Student number").fill("41");
  await press(mobile, "Join");
  await expect(mobile.getByRole("listitem").first()).toContainText(/Closes .*1 Jun.*09:00 UTC/);
  await expect(mobile.getByRole("link", { name: "Start" })).toHaveCount(1);
  expect(await seriousViolations(mobile)).toEqual([]);
  await press(mobile, "Personal link");
  const personal = await mobile.getByRole("textbox", { name: "Personal link" }).inputValue();
  await press(mobile, "Close");
  await mobile.getByRole("link", { name: "Start" }).click();
  await settled(mobile);

  await expect(mobile.getByLabel("Your answer")).toBeInViewport({ ratio: 1 });
  const { allocated } = await figuresOf(mobile);
  await answer(mobile, "lots");
  await expect(sheetOf(mobile)).toContainText("does not count");
  await answer(mobile, `${allocated + 1}`);
  await expect(sheetOf(mobile)).toContainText("That is not it");
  await mobile.getByRole("button", { name: "Show a hint (costs 0.1 points)" }).click();
  await expect(sheetOf(mobile)).toContainText("read the first of the large figures");
  await answer(mobile, `${allocated} users`);
  await expect(sheetOf(mobile)).toContainText("0.65 of 7 points");
  await mobile.reload();
  await settled(mobile);
  for (const option of await mobile.getByRole("radio").all()) await expect(option).toBeInViewport({ ratio: 1 });
  await mobile.getByLabel("Users who had another choice").check();
  await press(mobile, "Check");
  await expectStep(mobile, 3);

  await press(teacher, "Edit the text");
  await teacher.getByRole("group", { name: "Step 7" }).getByLabel("Task").fill("Why is $x_{ij} \\le 1$?");
  await press(teacher, "Save");
  await press(teacher, "Steps");
  await expect(teacher.getByRole("row", { name: "The score to beat" })).toContainText(/1 of 1.*1 wrong.*1 too high/);
  for (const step of [3, 4, 5, 6]) {
    await press(teacher, `Pass for all: step ${step}`);
    await press(teacher, "Pass for everyone");
  }
  await expectStep(mobile, 7);
  await expect(sheetOf(mobile).locator("math")).toBeVisible();
  await answer(mobile, "idk");
  await expectStep(mobile, 8);

  const laptop = await newPage();
  await laptop.goto(personal);
  await laptop.getByRole("link", { name: "Review" }).click();
  await settled(laptop);
  expect(await scenarioOf(laptop)).toEqual(await scenarioOf(mobile));
  await press(laptop, "Revise your answer");
  await answer(laptop, "<b>One</b> server each.");
  await expect(sheetOf(mobile)).toContainText("<b>One</b> server each.");

  await teacher.getByRole("button", { name: "Written answers 1 to mark" }).click();
  const card = teacher.getByRole("article", { name: "Zed" });
  await expect(card).toContainText("<b>One</b> server each.");
  await card.getByLabel("Points").fill("0,5");
  await card.getByLabel("Comment").fill("And why?");
  await expect(sheetOf(mobile)).toContainText("Your teacher: And why?");
  expect(await seriousViolations(teacher)).toEqual([]);

  await press(teacher, "Gradebook");
  await expect(teacher.getByRole("button", { name: "Load a gradebook" })).toBeVisible();
  await teacher.locator("input[type=file]").setInputFiles(canvas);
  await expect(teacher.getByRole("row", { name: "Ng, Zoë" })).toContainText("6.15");
  const saving = teacher.waitForEvent("download");
  await press(teacher, "Export for Canvas");
  const [before, after] = [canvas, await (await saving).path()].map((file) => readFileSync(file, "utf8").split("\n"));
  expect(after.slice(2, 5)).toEqual([`${before[2]},7,7`, `${before[3]},6.15,`, `${before[4]},,`]);

  const opening = teacher.context().waitForEvent("page");
  await teacher.getByRole("link", { name: "Projector view" }).click();
  const wall = await opening;
  await expect(wall.getByRole("listitem").last()).toHaveText("Finished1");
  await expect(wall.locator("main")).not.toContainText(/Zoë|server each|users on/);

  await sheetOf(laptop).getByRole("button", { name: "Sign out" }).click();
  await dialogOf(laptop).getByRole("button", { name: "Sign out" }).click();
  await expect(laptop.getByLabel("Nickname")).toBeVisible();
  expect(await laptop.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toContain(
    personal.split("#")[1],
  );

  await press(teacher, "Progress");
  await press(teacher, "Manage Zed");
  await press(teacher, "Make a new personal link");
  await laptop.goto(await teacher.getByLabel("Personal link of Zed").inputValue());
  await expect(laptop.getByRole("listitem").first()).toContainText("6.15 of 7 points");
  await expect(sheetOf(mobile)).toContainText("You are no longer in this class");

  await laptop.goto(`${url}/labs/beat-mcf`);
  await answer(laptop, "1");
  await expect(sheetOf(laptop)).toContainText(/not checked here.*Step 1 handed in/s);
});

test("a revision that comes after the closing time is refused in words, and an extension lets it in", async ({
  newPage,
  ownServer,
}) => {
  const { url } = await ownServer();
  async function call(path, key, method, body) {
    const request = { method, headers: { "X-Class-Key": key }, body: JSON.stringify(body) };
    return (await fetch(`${url}/api/v1/classes${path}`, request)).json();
  }
  const { code, key } = await call("", "", "POST", { id: "coverage" });
  for (let step = 1; step <= 6; step++) await call(`/${code}/waivers`, key, "POST", { step });
  const pass = await call(`/${code}/students`, "", "POST", { nickname: "Zed" });
  const student = await newPage();
  await student.goto(`${url}/course/${code}#${pass.key}`);
  await student.getByRole("link", { name: "Start" }).click();
  await answer(student, "idk");
  await press(student, "Revise your answer");
  // The page is not to hear of the closing before it sends.
  await student.route("**/status*", (route) => route.fulfill({ json: { paused: false, stamp: "" } }));
  await student.route("**/work*", (route) => (route.request().method() === "PUT" ? route.continue() : undefined));
  await call(`/${code}/terms`, key, "PUT", { closes: "2020-01-01T00:00:00Z" });
  await answer(student, "Coverage first");
  await expect(sheetOf(student).getByText("Your revision came too late")).toBeVisible();
  await expect(sheetOf(student).locator("blockquote").last()).toHaveText("idk");
  await student.unrouteAll({ behavior: "ignoreErrors" });

  const teacher = await newPage();
  await teacher.goto(`${url}/teach/${code}#${key}`);
  await press(teacher, "Manage Zed");
  await teacher.getByLabel("Closes for this student").pressSequentially("0101");
  await press(teacher, "Set the extension");
  await expect(dialogOf(teacher)).toContainText("give both the day and the time");
  await teacher.getByLabel("Closes for this student").fill(`${new Date().getFullYear() + 1}-06-01T17:00`);
  await press(teacher, "Set the extension");
  await expect(dialogOf(teacher)).toBeHidden();
  await student.reload();
  await press(student, "Revise your answer");
  await answer(student, "Coverage first");
  await expect(sheetOf(student).locator("blockquote").last()).toHaveText("Coverage first");
});
