// Plays labs as a student does: with the pointer and the sheet's forms.

import { clickOn, drag, settled } from "./map.js";
import { expect } from "./test.js";

const algorithmLabels = { hand: "By hand", ffd: "First Fit Decreasing", ffi: "First Fit Increasing" };

export const sheetOf = (page) => page.getByRole("complementary", { name: "Lab sheet" });

export async function expectStep(page, number) {
  await expect(sheetOf(page).getByRole("progressbar")).toHaveJSProperty("value", number - 1);
}

/** A built-in lab's file. Ask before a class seals it. */
export async function labFile(request, server, id) {
  return (await request.post(`${server.url}/api/v1/labs/file`, { data: { id } })).json();
}

/** Answers the present question: a number, a text, or the number of an option. */
export async function answer(page, text) {
  const form = sheetOf(page).locator("form");
  await expect(form).toBeVisible();
  const options = form.getByRole("radio");
  if ((await options.count()) > 0) await options.nth(Number(text) - 1).check();
  else await form.getByRole("textbox").fill(text);
  await form.getByRole("button").click();
}

export async function setNumber(page, id, label, value) {
  await clickOn(page, id);
  const field = page.locator("#inspector").getByRole("textbox", { name: label });
  await field.fill(String(value));
  await field.press("Enter");
}

/** Carries out the worked answer of a step, counted from 1, and sees it pass. */
export async function playStep(page, lab, number) {
  const {
    algorithm,
    place,
    moveUser,
    capacity,
    radius,
    enabled,
    removeUsers,
    answer: text,
  } = lab.steps[number - 1].worked;
  const entries = (object) => Object.entries(object ?? {});
  if (algorithm) await page.locator("#lab-algorithm").getByRole("button", { name: algorithmLabels[algorithm] }).click();
  for (const [user, to] of [...entries(place), ...entries(moveUser)]) {
    await settled(page);
    await drag(page, user, to);
  }
  for (const [server, on] of entries(enabled)) {
    await clickOn(page, server);
    await page.getByLabel("Switched on").setChecked(on);
  }
  for (const [server, amounts] of entries(capacity)) {
    for (const [k, amount] of amounts.entries()) await setNumber(page, server, lab.scenario.eua.resources[k], amount);
  }
  for (const [server, metres] of entries(radius)) await setNumber(page, server, "Radius", metres);
  if (removeUsers) await page.getByRole("button", { name: "Erase" }).click();
  for (const user of removeUsers ?? []) await clickOn(page, user);
  if (text) await answer(page, text);
  await expectStep(page, number + 1);
}
