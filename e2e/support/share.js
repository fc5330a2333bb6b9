/**
 * Makes a link in the Share dialog, which stays open, and returns it.
 * @param {import("@playwright/test").Page} page
 * @param {string} [kind]
 */
export async function share(page, kind = "Short link") {
  const dialog = page.getByRole("dialog", { name: "Share" });
  if (!(await dialog.isVisible())) await page.getByRole("button", { name: "Share" }).click();
  await dialog.getByRole("button", { name: kind, exact: true }).click();
  return dialog.getByLabel("Link", { exact: true }).inputValue();
}
