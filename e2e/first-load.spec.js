import { expect, test } from "./support/test.js";

/** Opens a page and gives what it fetched from the simulator, by the browser's own count of bytes. */
async function load(page, path, ready) {
  await page.goto(path);
  await ready();
  await page.waitForLoadState("networkidle");
  return page.evaluate(() =>
    [...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")]
      .filter(({ name }) => name.startsWith(location.origin))
      .map(({ name, transferSize }) => ({ path: new URL(name).pathname, bytes: transferSize })),
  );
}

// Answering tile requests would turn the browser's cache off.
test.use({ serverOptions: { args: ["--tiles", "none"] } });

test("the map's first load is at most 20 requests and 250 KB, and the next fetches no asset", async ({
  browser,
  server,
}) => {
  const page = await browser.newPage({ baseURL: server.url });
  const solved = () => page.waitForFunction(() => window.eualab?.live.result?.stats);

  const first = await load(page, "/", solved);
  const bytes = first.reduce((sum, request) => sum + request.bytes, 0);
  const listing = first.map((request) => `${request.bytes} ${request.path}`).join("\n");
  console.log(`first load: ${first.length} requests, ${Math.round(bytes / 1000)} KB`);
  expect(first.length, listing).toBeLessThanOrEqual(20);
  expect(bytes, listing).toBeLessThanOrEqual(250_000);
  expect(bytes, "Leaflet alone is more").toBeGreaterThan(40_000);

  await page.goto("about:blank");
  const assets = (await load(page, "/", solved)).filter(({ path }) => path.startsWith("/static/"));
  expect(assets.length).toBeGreaterThan(3);
  expect(assets.filter((request) => request.bytes > 0)).toEqual([]);
  await page.close();
});
