// A million fixes in each layout: the time and memory to import them, by the command line and by the page.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { launchBrowser } from "../e2e/support/browser.js";
import { openDrawer, openMap } from "../e2e/support/map.js";
import { startServer } from "../e2e/support/server.js";
import { binary } from "../scripts/lib/build.mjs";
import { parseFlags } from "../scripts/lib/flags.mjs";
import { Failure, main, output } from "../scripts/lib/run.mjs";
import { temporaryFolder } from "../scripts/lib/temporary.mjs";
import { peakMegabytes } from "./load/memory.mjs";
import { stopRecordingTraffic } from "./walk/traffic.mjs";

const usage = `npm run bench -- trace [flags]

  --only NAME   one layout: t-drive, t-drive-files, san-francisco, rome, shanghai or gpx
  --no-page     leave out the browser`;

const [users, fixesEach] = [500, 2000];
const target = { seconds: 10, megabytes: 500 };

/** @typedef {{user: number, seconds: number, lon: number, lat: number}} Fix */

/** @param {number} seconds */
const stamp = (seconds) => new Date(1000 * seconds).toISOString().slice(0, 19).replace("T", " ");

/** @param {Fix} fix */
const tDriveRow = ({ user, seconds, lon, lat }) => `${user},${stamp(seconds)},${lon.toFixed(5)},${lat.toFixed(5)}`;

/** @type {Record<string, {row: (fix: Fix) => string, filesAUser?: number, head?: string, foot?: string}>} */
const layouts = {
  "t-drive": { row: tDriveRow },
  "t-drive-files": { filesAUser: 20, row: tDriveRow },
  "san-francisco": {
    filesAUser: 1,
    row: ({ seconds, lon, lat }) => `${lat.toFixed(5)} ${lon.toFixed(5)} 0 ${seconds}`,
  },
  rome: {
    row: ({ user, seconds, lon, lat }) =>
      `${user};${stamp(seconds)}.739166+01;POINT(${lat.toFixed(13)} ${lon.toFixed(13)})`,
  },
  shanghai: {
    head: "start time,end time,latitude,longitude,user id\n",
    row: ({ user, seconds, lon, lat }) =>
      `${stamp(seconds)},${stamp(seconds + 20)},${lat.toFixed(3)},${lon.toFixed(3)},e${user.toString(16).padStart(31, "0")}`,
  },
  gpx: {
    filesAUser: 1,
    head: "<gpx><trk><trkseg>\n",
    foot: "</trkseg></trk></gpx>\n",
    row: ({ seconds, lon, lat }) =>
      `<trkpt lat="${lat.toFixed(6)}" lon="${lon.toFixed(6)}"><time>${stamp(seconds).replace(" ", "T")}Z</time></trkpt>`,
  },
};

/** Seeded random walks in Melbourne, a fix about every 30 s, shuffled. */
function madeUpFixes() {
  let state = 1;
  const random = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  /** @type {Fix[]} */
  const fixes = [];
  for (let user = 0; user < users; user++) {
    let [seconds, lon, lat] = [1_600_000_000, 144.953 + 0.02 * random(), -37.82 + 0.01 * random()];
    for (let i = 0; i < fixesEach; i++) {
      seconds += 25 + Math.floor(10 * random());
      lon += 3e-4 * (random() - 0.5);
      lat += 3e-4 * (random() - 0.5);
      const place = Math.floor(random() * (fixes.length + 1));
      fixes.push(fixes[place]);
      fixes[place] = { user, seconds, lon, lat };
    }
  }
  return fixes;
}

/**
 * @param {string} folder
 * @param {typeof layouts[string]} layout
 * @param {Fix[]} fixes
 */
function write(folder, { row, filesAUser = 0, head = "", foot = "" }, fixes) {
  mkdirSync(folder);
  /** @type {string[][]} */
  const files = Array.from({ length: users * filesAUser || 1 }, () => []);
  for (const fix of fixes) files[filesAUser && fix.user * filesAUser + (fix.seconds % filesAUser)].push(row(fix));
  return files.map((rows, i) => {
    const path = join(folder, `${i}.txt`);
    writeFileSync(path, `${head}${rows.join("\n")}\n${foot}`);
    return path;
  });
}

/**
 * Until the first tick's row. The run then goes on, so that its peak memory can still be read.
 * @param {string} folder
 * @param {string} scenario
 */
async function byCommand(folder, scenario) {
  const began = performance.now();
  const child = spawn(binary("eua"), ["simulate", "--trace", folder, "--tick", "1s", scenario]);
  let account = "";
  child.stderr.on("data", (text) => (account += text));
  await once(child.stdout, "readable");
  const cost = { seconds: (performance.now() - began) / 1000, megabytes: peakMegabytes(Number(child.pid)) };
  child.kill("SIGKILL");
  child.stdout.resume();
  await once(child, "close");
  if (!account.includes(`${users} users, 1,000,000 `)) throw new Failure(`The trace was misread: ${account}`);
  return cost;
}

/**
 * From choosing the files to users on the map. The memory is the server's.
 * @param {import("@playwright/test").Browser} browser
 * @param {string[]} files
 */
async function byPage(browser, files) {
  const server = await startServer();
  // Answering tiles would send every request through Playwright. The browser cannot reach them anyway.
  const page = await browser.newPage();
  try {
    await openMap(page, server.url);
    await stopRecordingTraffic(page);
    const input = (await openDrawer(page, "movement")).locator("input[type=file]:not([webkitdirectory])");
    await input.waitFor({ state: "attached" });
    // Playwright's own time to hand the files over does not count.
    const chosen = input.evaluate(
      (field) => new Promise((done) => field.addEventListener("input", () => done(Date.now()))),
    );
    await input.setInputFiles(files, { timeout: 120_000 });
    const began = Number(await chosen);
    await page.getByRole("button", { name: "Play on this map" }).click({ timeout: 120_000 });
    await page.waitForFunction(() => /** @type {any} */ (window).eualab.doc.overlay.get());
    return { seconds: (Date.now() - began) / 1000, megabytes: peakMegabytes(Number(server.pid)) };
  } finally {
    await page.context().close();
    await server.stop();
  }
}

/**
 * The least that any program must do with T-Drive's layout: split rows, read their cells and sort them by time.
 * @param {string} file
 */
function baselineSeconds(file) {
  const began = performance.now();
  const rows = readFileSync(file, "latin1").trimEnd().split("\n");
  const fixes = rows
    .map((row) => row.split(","))
    .map(([id, time, x, y]) => ({ id, ms: Date.parse(time), x: +x, y: +y }));
  fixes.sort((a, b) => a.ms - b.ms);
  return (performance.now() - began) / 1000;
}

await main(async () => {
  const { values } = parseFlags(usage, { options: { only: { type: "string" }, "no-page": { type: "boolean" } } });
  const chosen = Object.entries(layouts).filter(([name]) => name === (values.only ?? name));
  if (chosen.length === 0) throw new Failure(`There is no layout ${values.only}.\n\n${usage}`);
  const [folder, fixes] = [temporaryFolder(), madeUpFixes()];
  const scenario = join(folder, "city.geojson");
  writeFileSync(scenario, output(binary("eua"), ["generate", "--offline"]));
  console.log(
    `${cpus()[0]?.model}, ${availableParallelism()} cores. ${fixes.length} rows of ${users} users, shuffled.`,
  );
  console.log(`Target: ${target.seconds} s and ${target.megabytes} MB.\n`);
  const browser = values["no-page"] ? undefined : await launchBrowser();
  let missed = 0;
  try {
    for (const [name, layout] of chosen) {
      const files = write(join(folder, name), layout, fixes);
      const size = files.reduce((sum, file) => sum + statSync(file).size, 0) / 1e6;
      const costs = {
        command: await byCommand(join(folder, name), scenario),
        page: browser && (await byPage(browser, files)),
      };
      for (const [way, cost] of Object.entries(costs)) {
        if (!cost) continue;
        const met = cost.seconds <= target.seconds && !(cost.megabytes > target.megabytes);
        const what = `${name} (${size.toFixed(0)} MB in ${files.length}), ${way}`;
        console.log(
          `${what.padEnd(44)}${cost.seconds.toFixed(1)} s, ${cost.megabytes.toFixed(0)} MB: ${met ? "met" : "MISSED"}`,
        );
        if (!met) missed++;
      }
      if (name === "t-drive")
        console.log(
          `${"Baseline: Node splits, reads and sorts it".padEnd(44)}${baselineSeconds(files[0]).toFixed(1)} s`,
        );
    }
  } finally {
    await browser?.close();
  }
  if (missed > 0) throw new Failure(`\n${missed} targets were missed.`);
});
