// Everyone walking, under each policy: how many ticks a second are solved and drawn.
import { existsSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join, resolve } from "node:path";
import { launchBrowser, openBenchmarkPage } from "../e2e/support/browser.js";
import { inApp, loadScenario, openDrawer, openMap } from "../e2e/support/map.js";
import { startServer } from "../e2e/support/server.js";
import { build } from "../scripts/lib/build.mjs";
import { parseFlags } from "../scripts/lib/flags.mjs";
import { Failure, main, root } from "../scripts/lib/run.mjs";
import { stopRecordingTraffic } from "./walk/traffic.mjs";

const usage = `npm run bench -- walk [flags]

  --seconds S   how long each round lasts (default: 8)
  --only TEXT   the rounds whose titles hold this, such as Fewest
  --data DIR    the EUA dataset (default: EUA_DATA or ../shared/eua-dataset, else the stand-in, which is as large)`;

const rounds = [
  { about: "Baseline: redrawing the map, nobody walking" },
  { about: "The paper's policy, random waypoint", policy: "keep", model: "waypoint" },
  { about: "The paper's policy, along the streets", policy: "keep", model: "streets" },
  { about: "MCF afresh, random waypoint", policy: "afresh", model: "waypoint" },
  { about: "The paper's policy, 500 users, 63 servers", policy: "keep", model: "waypoint", preset: "paper" },
  {
    about: "Fewest handovers, 500 users, 63 servers",
    policy: "fewest",
    model: "waypoint",
    preset: "paper",
    target: 10,
  },
];

/**
 * Runs in the page. A frame counts only if it shows a tick that no frame has shown before.
 * @param {import("../web/static/js/core/app.js").App} app
 * @param {{seconds: number, still: boolean}} round
 */
async function countFrames({ view, live, doc }, { seconds, still }) {
  const over = new AbortController();
  /** @type {number[]} */
  const times = [];
  let [shown, ticks, moves] = [live.result?.rev, 0, 0];
  doc.changed.on(({ edit }) => {
    ticks++;
    moves += edit?.users?.move?.length ?? 0;
  }, over.signal);
  view.drawn.on(() => {
    if (still || live.result?.rev !== shown) times.push(performance.now());
    shown = live.result?.rev;
    if (still) view.invalidate();
  }, over.signal);
  const began = performance.now();
  view.invalidate();
  await new Promise((done) => setTimeout(done, seconds * 1000));
  over.abort();
  const gaps = times.map((time, i) => time - (times[i - 1] ?? began)).sort((a, b) => a - b);
  return {
    perSecond: (1000 * times.length) / (performance.now() - began),
    p95Ms: gaps[Math.floor(0.95 * gaps.length)] ?? Number.NaN,
    walking: ticks && Math.round(moves / ticks),
    users: doc.users.size,
  };
}

await main(async () => {
  const { values } = parseFlags(usage, {
    options: {
      seconds: { type: "string", default: "8" },
      data: { type: "string" },
      only: { type: "string", default: "" },
    },
  });
  const seconds = Number(values.seconds);
  if (!(seconds >= 1 && seconds <= 600)) throw new Failure(`--seconds is ${values.seconds}; it must be from 1 to 600.`);
  const given = values.data ?? process.env.EUA_DATA;
  const data = given
    ? resolve(process.env.INIT_CWD ?? "", given)
    : [join(root, "../shared/eua-dataset")].find(existsSync);

  build("eua-web");
  const server = await startServer({ args: data ? ["--data", data] : [] });
  const browser = await launchBrowser();
  console.log(
    `${cpus()[0]?.model}, ${availableParallelism()} cores, shared by the server and Chromium ${browser.version()}.`,
  );
  console.log(`${data ? "The EUA dataset" : "The stand-in"} at 1440 by 900, charts showing, ${seconds} s a round.\n`);
  let missed = 0;
  try {
    for (const { about, policy, model, preset, target = 30 } of rounds) {
      if (!about.includes(String(values.only))) continue;
      const page = await openBenchmarkPage(browser);
      await openMap(page, server.url);
      if (preset) await loadScenario(page, await (await fetch(`${server.url}/api/v1/presets/${preset}`)).json());
      await stopRecordingTraffic(page);
      const drawer = await openDrawer(page, "movement");
      if (policy) {
        await drawer.getByLabel("Policy", { exact: true }).selectOption(policy);
        await drawer.getByLabel("Users walk").selectOption(model);
        await drawer.getByLabel("Playback speed").selectOption("60");
        await drawer.getByRole("button", { name: "Play", exact: true }).click();
        await drawer.getByRole("img", { name: /^Handovers/ }).evaluate((chart) => chart.scrollIntoView(false));
      }
      const { perSecond, p95Ms, walking, users } = await inApp(page, countFrames, { seconds, still: !policy });
      const met = perSecond >= target && walking >= 0.99 * users;
      const verdict = policy ? `${walking} of ${users} walking; target ${target}: ${met ? "met" : "MISSED"}` : "";
      const figure = `${perSecond.toFixed(1)} frames a second (p95 gap ${p95Ms.toFixed(0)} ms)`;
      console.log(`${about.padEnd(46)}${figure.padEnd(40)}${verdict}`.trimEnd());
      if (policy && !met) missed++;
      await page.context().close();
    }
  } finally {
    await browser.close();
    await server.stop();
  }
  if (missed > 0) throw new Failure(`\n${missed} targets were missed.`);
});
