// The map in Chromium: pointer move to redrawn result, opening and panning a city, and the idle server's memory.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser, openBenchmarkPage } from "../e2e/support/browser.js";
import { inApp, openMap, settled } from "../e2e/support/map.js";
import { startServer } from "../e2e/support/server.js";
import { binary } from "../scripts/lib/build.mjs";
import { parseFlags } from "../scripts/lib/flags.mjs";
import { main, output, root } from "../scripts/lib/run.mjs";
import { dragTimes, openTime, panFrames, spread } from "./drag/measure.mjs";
import { peakMegabytes } from "./load/memory.mjs";

const usage = `npm run bench -- drag [--moves N]

Uses the real dataset if EUA_DATA or ../shared has it, else the stand-in.

  --moves N    pointer moves per measurement (default: 200)`;

await main(async () => {
  const { values } = parseFlags(usage, { options: { moves: { type: "string", default: "200" } } });
  const moves = Number(values.moves);
  const data = process.env.EUA_DATA ?? [join(root, "../shared/eua-dataset")].find(existsSync);
  const server = await startServer({ args: data ? ["--data", data] : [] });
  const browser = await launchBrowser();
  try {
    const page = await openBenchmarkPage(browser);
    console.log(`Chromium ${browser.version()}, 1440 x 900, on the ${data ? "real dataset" : "stand-in"}.`);
    console.log(`idle server:       ${peakMegabytes(Number(server.pid)).toFixed(0)} MB`);
    await openMap(page, server.url);
    console.log(`with one map open: ${peakMegabytes(Number(server.pid)).toFixed(0)} MB`);
    console.log(`\nWhole dataset (baseline: one frame at 60 Hz is 16.7 ms)`);
    console.log(`drag, MCF:         ${spread(await dragTimes(page, moves))}`);
    await inApp(page, (app) => app.choice.set({ solver: "optimal", seed: 1, timeLimitMs: 500 }));
    await settled(page);
    console.log(`drag, Optimal:     ${spread(await dragTimes(page, moves))} to its first answer`);
    await inApp(page, (app) => app.choice.set({ solver: "mcf", seed: 1 }));

    for (const [servers, users] of [
      [200, 2000],
      [2000, 20_000],
    ]) {
      const flags = ["generate", "--servers", `${servers}`, "--users", `${users}`];
      const file = output(binary("eua"), flags);
      console.log(`\n${servers} servers and ${users} users, all in view`);
      console.log(`open:              ${(await openTime(page, file)).toFixed(0)} ms`);
      console.log(`pan, a frame:      ${spread(await panFrames(page))}`);
      console.log(`drag, MCF:         ${spread(await dragTimes(page, moves))}`);
    }
  } finally {
    await browser.close();
    await server.stop();
  }
});
