import { downloadBy } from "./files.js";
import { inApp, openDrawer } from "./map.js";

/** The file that "Export all" writes. */
export async function exportAll(page) {
  return JSON.parse((await downloadBy(await openDrawer(page, "scenario"), "Export all")).text);
}

/** The scenario without any walk on top of it. */
export const ownScenario = (page) => inApp(page, ({ doc }) => doc.own());

/** Adds a server by the keyboard and the mouse, and returns the scenario. */
export async function addServer(page, x = 300, y = 300) {
  await page.getByRole("button", { name: "Add server" }).click();
  await page.mouse.click(x, y);
  await page.keyboard.press("Escape");
  return ownScenario(page);
}

/** Goes to Experiments and back by the page's links. */
export async function visitExperiments(page) {
  await page.getByRole("link", { name: "Experiments", exact: true }).click();
  await page.waitForURL("**/experiments");
  await page.getByRole("link", { name: "Map", exact: true }).click();
  await page.waitForFunction(() => window.eualab?.started.get());
}

/** Opens a scenario as a file. */
export async function importScenario(page, scenario) {
  const drawer = await openDrawer(page, "import");
  const choosing = page.waitForEvent("filechooser");
  await drawer.getByRole("button", { name: "Choose files" }).click();
  const buffer = Buffer.from(JSON.stringify(scenario));
  await (await choosing).setFiles({ name: "city.geojson", mimeType: "application/geo+json", buffer });
  await page.waitForFunction((name) => window.eualab.doc.header.eua.name === name, scenario.eua.name);
}

/** Does what replaces the scenario, and waits until it has. */
export async function replacing(page, action) {
  const before = await page.evaluateHandle(() => window.eualab.doc.header);
  await action();
  await page.waitForFunction((header) => window.eualab.doc.header !== header, before);
}
