import { chromium } from "@playwright/test";
import { findChrome } from "../../scripts/lib/find.mjs";

/**
 * How tests, benchmarks and screenshots start the browser. It resolves no outside
 * name. Names under .test lead to loopback, where a page is no secure context, as
 * on a classroom network.
 */
export function launchOptions() {
  return {
    executablePath: findChrome(),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-quic",
      "--disable-sync",
      "--no-first-run",
      "--no-proxy-server",
      "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    ],
  };
}

export function launchBrowser() {
  return chromium.launch(launchOptions());
}

const emptyTile = {
  contentType: "image/svg+xml",
  body: '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>',
};

/**
 * Answers map tile requests, by default with a transparent image: OpenStreetMap allows no automated browsing.
 * @param {import("@playwright/test").BrowserContext} context
 * @param {{contentType: string, body: string | Buffer}} [tile]
 */
export async function answerTiles(context, tile = emptyTile) {
  await context.route(/\/\d+\/-?\d+\/-?\d+\.png(\?|$)/, (route) =>
    route.fulfill({ ...tile, headers: { "access-control-allow-origin": "*" } }),
  );
}

/**
 * Opens a page in a fresh context whose tiles are answered locally.
 * @param {import("@playwright/test").Browser} browser
 * @param {import("@playwright/test").BrowserContextOptions} [options]
 */
export async function openPage(browser, options) {
  const context = await browser.newContext(options);
  await answerTiles(context);
  return context.newPage();
}

/**
 * Opens a wide page whose tiles are opaque pictures, which cost as much to draw as real ones.
 * @param {import("@playwright/test").Browser} browser
 */
export async function openBenchmarkPage(browser) {
  const page = await openPage(browser, { viewport: { width: 1440, height: 900 } });
  await page.setContent('<body style="height: 100vh; background: linear-gradient(70deg, wheat, lightblue)">');
  const body = await page.screenshot({ clip: { x: 500, y: 0, width: 256, height: 256 } });
  await answerTiles(page.context(), { contentType: "image/png", body });
  return page;
}
