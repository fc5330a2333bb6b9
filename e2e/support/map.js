// Drives the map page. Tests act through the pointer and the keyboard, and look through window.eualab.

/** @import { Page } from "@playwright/test" */

/**
 * Opens the map and waits for its first answer.
 * @param {Page} page
 * @param {string} [address]
 */
export async function openMap(page, address = "/") {
  await page.goto(address);
  await settled(page);
}

/**
 * Waits until the page has the final answer to its last edit and has drawn it, and returns that result.
 * @param {Page} page
 * @returns {Promise<any>}
 */
export async function settled(page) {
  await page.waitForFunction(() => /** @type {any} */ (window).eualab?.started.get());
  return inApp(page, async (app) => {
    const result = await app.live.settled();
    await new Promise(requestAnimationFrame);
    return result;
  });
}

/**
 * Runs a function in the page with the app as its first argument.
 * @param {Page} page
 * @param {(app: import("../../web/static/js/core/app.js").App, argument: any) => any} run
 * @param {unknown} [argument]
 * @returns {Promise<any>}
 */
export async function inApp(page, run, argument) {
  const app = await page.evaluateHandle(() => /** @type {any} */ (window).eualab);
  return app.evaluate(run, argument);
}

/**
 * Replaces the scenario, as opening a file does.
 * @param {Page} page
 * @param {object} scenario
 */
export async function loadScenario(page, scenario) {
  await inApp(page, (app, loaded) => app.open(loaded), scenario);
  return settled(page);
}

/**
 * Opens the map on a preset: "default", "paper" or "small".
 * @param {Page} page
 * @param {string} id
 */
export async function openPreset(page, id) {
  await openMap(page);
  const preset = await (await page.request.get(new URL(`/api/v1/presets/${id}`, page.url()).href)).json();
  await inApp(page, (app, scenario) => app.open(scenario, { listed: false }), preset);
  await settled(page);
}

/**
 * The scenario as the page holds it.
 * @param {Page} page
 */
export function scenarioOf(page) {
  return inApp(page, (app) => app.doc.toJSON());
}

/**
 * The three layers, each as an object of features by id.
 * @param {Page} page
 */
export function layersOf(page) {
  return inApp(page, ({ live }) =>
    Object.fromEntries(Object.entries(live.layers).map(([name, layer]) => [name, Object.fromEntries(layer)])),
  );
}

/**
 * The figures as the panel shows them.
 * @param {Page} page
 */
export async function figuresOf(page) {
  /** @param {string} key */
  const read = async (key) => Number((await page.locator(`[data-figure="${key}"]`).textContent())?.replaceAll(",", ""));
  return {
    allocated: await read("allocated"),
    serversUsed: await read("serversUsed"),
    usersPerServer: await read("usersPerServer"),
  };
}

/**
 * Where on the screen a feature (by id) or a position is.
 * @param {Page} page
 * @param {string | number[]} what
 * @returns {Promise<{x: number, y: number}>}
 */
export function screenPoint(page, what) {
  return inApp(
    page,
    ({ doc, view }, wanted) => {
      const feature = doc.users.get(wanted) ?? doc.servers.get(wanted);
      const { x, y } = view.pointOf(feature?.geometry.coordinates ?? wanted);
      const { left, top } = view.map.getContainer().getBoundingClientRect();
      return { x: left + x, y: top + y };
    },
    what,
  );
}

/** @typedef {string | number[] | {x: number, y: number}} Place an id, a position or a point on the screen */

/**
 * @param {Page} page
 * @param {Place} place
 */
async function locate(page, place) {
  return typeof place === "object" && "x" in place ? place : screenPoint(page, place);
}

/**
 * @param {Page} page
 * @param {Place} place
 */
export async function clickOn(page, place) {
  const { x, y } = await locate(page, place);
  await page.mouse.click(x, y);
}

/**
 * Drags with the mouse. With `hold`, the button stays down.
 * @param {Page} page
 * @param {Place} from
 * @param {Place} to
 * @param {{hold?: boolean}} [options]
 */
export async function drag(page, from, to, { hold = false } = {}) {
  const [start, end] = [await locate(page, from), await locate(page, to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 6 });
  if (!hold) await page.mouse.up();
}

/**
 * Drags with one finger, in a context with `hasTouch`. With `hold`, it first rests until it has picked a feature up.
 * @param {Page} page
 * @param {Place} from
 * @param {Place} to
 * @param {{hold?: boolean}} [options]
 */
export async function swipe(page, from, to, { hold = false } = {}) {
  const [start, end] = [await locate(page, from), await locate(page, to)];
  const device = await page.context().newCDPSession(page);
  await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [start] });
  if (hold) await page.waitForFunction(() => /** @type {any} */ (window).eualab.tools.dragging.get());
  for (const share of [0.2, 0.4, 0.6, 0.8, 1]) {
    const point = { x: start.x + share * (end.x - start.x), y: start.y + share * (end.y - start.y) };
    await device.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [point] });
  }
  // A finger that lifts at speed is a fling, and Chromium spends the next tap on stopping it.
  await page.waitForTimeout(150);
  await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await device.detach();
}

/**
 * Unfolds a drawer by its name, and returns it.
 * @param {Page} page
 * @param {string} name
 */
export async function openDrawer(page, name) {
  const drawer = page.locator(`[data-drawer="${name}"]`);
  if ((await drawer.getAttribute("open")) === null) await drawer.locator("> summary").click();
  return drawer;
}

/**
 * Waits until the library has stored the last change.
 * @param {Page} page
 */
export async function saved(page) {
  await page.waitForFunction(() => /** @type {any} */ (window).eualab?.library.busy === false);
}

/**
 * Opens the newest entry of "My scenarios" with this name.
 * @param {Page} page
 * @param {string} name
 */
export async function openEntry(page, name) {
  const button = (await openDrawer(page, "scenario")).locator(".library").getByRole("button", { name, exact: true });
  await button.first().click();
  await page.locator('.library [aria-current="true"]').getByRole("button", { name, exact: true }).waitFor();
  await settled(page);
}
