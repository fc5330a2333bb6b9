import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { binary } from "../../scripts/lib/build.mjs";

/**
 * Presses a button, and returns the file that it downloads.
 * @param {import("@playwright/test").Locator} within
 * @param {string} name
 */
export async function downloadBy(within, name) {
  const coming = within.page().waitForEvent("download");
  await within.getByRole("button", { name, exact: true }).click();
  const file = await coming;
  const bytes = readFileSync(await file.path());
  return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
}

/**
 * What the built command line prints.
 * @param {string[]} args
 * @param {string} input
 */
export function eua(args, input) {
  return execFileSync(binary("eua"), args, { input, encoding: "utf8", maxBuffer: 1 << 26 });
}
