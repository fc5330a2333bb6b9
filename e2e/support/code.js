/** @import { Page } from "@playwright/test" */

/** @param {Page} page */
export const editorOf = (page) => page.locator("#code .cm-content");

/**
 * Replaces the code in the editor.
 * @param {Page} page
 * @param {string} source
 */
export async function writeCode(page, source) {
  await editorOf(page).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  await page.keyboard.insertText(source);
}

/**
 * Chooses My algorithm in JavaScript, which spares a test the start of Python.
 * @param {Page} page
 */
export async function openJavaScript(page) {
  await page.goto("/?algorithm=javascript");
  await page.getByText(/^Ran in/).waitFor();
}
