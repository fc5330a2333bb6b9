// The budget curve in Chromium: the time to trace it, and from a move along it to the redrawn map.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser, openBenchmarkPage } from "../e2e/support/browser.js";
import { inApp, loadScenario, openDrawer, openMap } from "../e2e/support/map.js";
import { startServer } from "../e2e/support/server.js";
import { binary } from "../scripts/lib/build.mjs";
import { parseFlags } from "../scripts/lib/flags.mjs";
import { main, output, root } from "../scripts/lib/run.mjs";
import { shownAfter, spread } from "./drag/measure.mjs";

const usage = `npm run bench -- curve

Uses the real dataset if EUA_DATA or ../shared has it, else the stand-in.`;

/** @param {import("@playwright/test").Page} page */
async function measure(page) {
  await inApp(page, (app) => app.choice.set({ solver: "mcf", seed: 1 }));
  const planning = await openDrawer(page, "advice");
  const question = planning.getByRole("button", { name: "Which servers should I rent?" });
  const began = performance.now();
  await question.click();
  const verdict = await planning.getByText(/Every point is proven|Stopped at the time limit/).textContent();
  console.log(`traced:  ${((performance.now() - began) / 1000).toFixed(1)} s. ${verdict}`);
  const slider = planning.getByLabel("Point of the curve");
  const steps = Number(await slider.getAttribute("max"));
  await slider.focus();
  const times = [];
  for (const key of ["ArrowLeft", "ArrowRight"]) {
    for (let step = 0; step < steps; step++)
      times.push(await shownAfter(page, "keydown", () => page.keyboard.press(key)));
  }
  console.log(`a move:  ${spread(times)}, over ${times.length} moves`);
  await question.click();
}

await main(async () => {
  parseFlags(usage, {});
  const data = process.env.EUA_DATA ?? [join(root, "../shared/eua-dataset")].find(existsSync);
  const source = data ? ["--data", data] : ["--offline"];
  const server = await startServer({ args: data ? source : [] });
  const browser = await launchBrowser();
  try {
    const page = await openBenchmarkPage(browser);
    console.log(
      `Chromium ${browser.version()}, on the ${data ? "real dataset" : "stand-in"}. A frame at 60 Hz is 16.7 ms.`,
    );
    await openMap(page, server.url);
    console.log("\nThe opening scenario");
    await measure(page);
    console.log("\n500 users and 63 servers");
    await loadScenario(page, JSON.parse(output(binary("eua"), ["generate", ...source])));
    await measure(page);
  } finally {
    await browser.close();
    await server.stop();
  }
});
