// "My algorithm" in Chromium: pointer move to redrawn result with first fit on 500 users, beside the built-in first fit.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser, openBenchmarkPage } from "../e2e/support/browser.js";
import { inApp, settled } from "../e2e/support/map.js";
import { startServer } from "../e2e/support/server.js";
import { parseFlags } from "../scripts/lib/flags.mjs";
import { Failure, main, root } from "../scripts/lib/run.mjs";
import { dragTimes } from "./drag/measure.mjs";

const usage = `npm run bench -- my-algorithm [--moves N]

Uses the real dataset if EUA_DATA or ../shared has it, else the stand-in.

  --moves N    pointer moves per measurement (default: 200)`;

await main(async () => {
  const { values } = parseFlags(usage, { options: { moves: { type: "string", default: "200" } } });
  const data = process.env.EUA_DATA ?? [join(root, "../shared/eua-dataset")].find(existsSync);
  const server = await startServer({ args: data ? ["--data", data] : [] });
  const browser = await launchBrowser();
  try {
    const page = await openBenchmarkPage(browser);
    await page.goto(server.url);
    await page.waitForFunction("window.eualab?.started.get()");
    const scenario = await (await fetch(`${server.url}/api/v1/presets/paper`)).json();
    await inApp(page, (app, opened) => app.open(opened), scenario);

    /** @param {string} label */
    async function report(label) {
      const times = (await dragTimes(page, Number(values.moves))).sort((a, b) => a - b);
      const { stats, error } = await settled(page);
      if (error) throw new Failure(error);
      /** @param {number} share */
      const at = (share) => times[Math.ceil(share * times.length) - 1].toFixed(1);
      console.log(`${label.padEnd(12)}${stats.users} users: median ${at(0.5)} ms, p95 ${at(0.95)} ms`);
    }

    const began = performance.now();
    await page.getByRole("button", { name: "My algorithm" }).click();
    await page.getByText(/^Ran in/).waitFor({ timeout: 120_000 });
    console.log(`Chromium ${browser.version()}, 1440 x 900, on the ${data ? "real dataset" : "stand-in"}.`);
    console.log(`From the first click to Python's first answer: ${((performance.now() - began) / 1000).toFixed(1)} s`);
    await report("Python");
    await page.getByLabel("Language").selectOption("javascript");
    await settled(page);
    await report("JavaScript");
    await inApp(page, (app) => app.choose("ff"));
    await settled(page);
    await report("built in");
  } finally {
    await browser.close();
    await server.stop();
  }
});
