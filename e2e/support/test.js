import { test as base, expect } from "@playwright/test";
import { answerTiles } from "./browser.js";
import { startServer } from "./server.js";

export { expect };

/**
 * Playwright's test, with these fixtures:
 *
 * - `server`: one simulator per worker, which baseURL points at. For other flags, use
 *   `test.use({ serverOptions: { args: [...] } })` at the top of a file. A test that
 *   stops or restarts a server starts its own with `ownServer(options)`.
 * - `newPage(contextOptions)`: a page in a further, fresh browser context.
 * - `expectError(...patterns)`: allows console and page errors that match a string or
 *   a regular expression. Any other error, on any page, fails the test.
 */
export const test = base.extend({
  serverOptions: [{}, { scope: "worker", option: true }],

  server: [
    async ({ serverOptions }, use) => {
      const server = await startServer(serverOptions);
      await use(server);
      await server.stop();
    },
    { scope: "worker" },
  ],

  baseURL: ({ server }, use) => use(server.url),

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  ownServer: async ({}, use) => {
    const started = [];
    await use(async (options) => {
      const server = await startServer(options);
      started.push(server);
      return server;
    });
    await Promise.all(started.map((server) => server.stop()));
  },

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  browserErrors: async ({}, use) => {
    const errors = { seen: [], allowed: [] };
    await use(errors);
    const matches = (text) => (pattern) => (pattern instanceof RegExp ? pattern.test(text) : text.includes(pattern));
    const unexpected = errors.seen.filter((text) => !errors.allowed.some(matches(text)));
    expect(unexpected, "errors in the browser's console").toEqual([]);
  },

  expectError: ({ browserErrors }, use) => use((...patterns) => browserErrors.allowed.push(...patterns)),

  // Asking for ownServer makes such servers outlive the pages, which would otherwise log a lost socket.
  context: async ({ context, browserErrors, ownServer: _ }, use) => {
    const stopWatching = await watch(context, browserErrors);
    await use(context);
    stopWatching();
  },

  newPage: async ({ browser, baseURL, browserErrors, ownServer: _ }, use) => {
    const opened = [];
    await use(async (options) => {
      const context = await browser.newContext({ baseURL, ...options });
      opened.push({ context, stopWatching: await watch(context, browserErrors) });
      return context.newPage();
    });
    for (const { context, stopWatching } of opened) {
      stopWatching();
      await context.close();
    }
  },
});

async function watch(context, errors) {
  await answerTiles(context);
  const onConsole = (message) => {
    if (message.type() === "error") errors.seen.push(`${message.text()} (${message.location().url})`);
  };
  const onError = (thrown) => errors.seen.push(thrown.error().stack || String(thrown.error()));
  context.on("console", onConsole).on("weberror", onError);
  return () => context.off("console", onConsole).off("weberror", onError);
}
