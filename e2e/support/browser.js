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

const emptyTile = '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>';

/**
 * Answers map tile requests with a transparent image: OpenStreetMap allows no automated browsing.
 * @param {import("@playwright/test").BrowserContext} context
 */
export async function answerTiles(context) {
  await context.route(/\/\d+\/-?\d+\/-?\d+\.png(\?|$)/, (route) =>
    route.fulfill({ contentType: "image/svg+xml", headers: { "access-control-allow-origin": "*" }, body: emptyTile }),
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
