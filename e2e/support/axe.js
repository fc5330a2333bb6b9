import AxeBuilder from "@axe-core/playwright";

/**
 * The serious and critical accessibility violations on a page, one line each.
 * @param {import("@playwright/test").Page} page
 */
export async function seriousViolations(page) {
  // Preloading would copy our style sheets inline, which the content security policy forbids.
  const { violations } = await new AxeBuilder({ page }).options({ preload: false }).analyze();
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}
