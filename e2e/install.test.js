// The three ways to install, each tried outside the checkout and on the stand-in dataset.
// The clone and go install take the last commit, not the working tree.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { buildArchive } from "../scripts/lib/archive.mjs";
import { output, root } from "../scripts/lib/run.mjs";
import { temporaryFolder } from "../scripts/lib/temporary.mjs";
import { launchBrowser, openPage } from "./support/browser.js";
import { startServer } from "./support/server.js";

const module = "github.com/eualab/eualab";
const gitURL = pathToFileURL(root).href;
const goEnv = (name) => output("go", ["env", name]).trim();
const exe = goEnv("GOEXE");
// With -trimpath, a copy of the source elsewhere shares the build cache.
const sharedCache = { GOFLAGS: "-trimpath", CGO_ENABLED: "0" };

async function serve(t, options) {
  const server = await startServer(options);
  t.after(() => server.stop());
  return server;
}

async function assertAPISolves(server) {
  const scenario = await (await fetch(`${server.url}/api/v1/scenarios/default`)).text();
  const response = await fetch(`${server.url}/api/v1/solve?solver=mcf`, { method: "POST", body: scenario });
  const { stats } = await response.json();
  assert.deepEqual([stats.users, stats.servers], [816, 125]);
  assert.ok(stats.allocated > 400);
  return stats;
}

function assertCommandLineSolves(eua, options) {
  const input = output(eua, ["generate", "--offline", "--users=60"], options);
  const flags = ["--solver=optimal", "--time-limit=60s", "--format=json"];
  const { stats, proof } = JSON.parse(output(eua, ["solve", ...flags, "-"], { ...options, input }));
  assert.equal(stats.users, 60);
  assert.ok(proof.optimal && stats.allocated > 0);
}

async function assertPageShows(t, server, allocated) {
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const page = await openPage(browser);
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("requestfailed", (request) => problems.push(`could not load ${request.url()}`));
  page.on(
    "response",
    (response) => response.status() >= 400 && problems.push(`${response.status()} ${response.url()}`),
  );
  const socket = page.waitForEvent("websocket", { timeout: 60_000 });
  await page.goto(server.url);
  await socket;
  await page.getByText(`${allocated}`, { exact: true }).first().waitFor({ timeout: 60_000 });
  assert.match(await page.evaluate("L.version"), /^1\.9\./);
  assert.deepEqual(problems, []);
}

test("an unpacked archive does the main job with neither Go, Node nor a network", async (t) => {
  const platform = `${goEnv("GOHOSTOS")}-${goEnv("GOHOSTARCH")}`;
  const outside = temporaryFolder();
  output("tar", ["-xf", buildArchive(platform, "v0.0.0-check", outside)], { cwd: outside });
  const cwd = join(outside, `eualab-${platform}`);
  const bare = { cwd, env: { PATH: "" } };
  const [web, eua] = ["eua-web", "eua"].map((name) => join(cwd, name + exe));

  for (const program of [web, eua]) {
    assert.match(output(program, ["--version"], bare), /v0\.0\.0-check/);
    assert.match(output(program, ["--help"], bare), /Examples:/);
  }
  const licences = readFileSync(join(cwd, "THIRD-PARTY-LICENCES.txt"), "utf8");
  for (const work of ["Leaflet", "standard library", "gorilla/websocket", "modernc.org/sqlite", "Open Font License"]) {
    assert.ok(licences.includes(work), `the licences leave out ${work}`);
  }
  assertCommandLineSolves(eua, bare);
  const server = await serve(t, { program: web, ...bare });
  await assertPageShows(t, server, (await assertAPISolves(server)).allocated);
});

test("npm start serves a fresh clone, and the server ends with it", async (t) => {
  const cwd = temporaryFolder();
  output("git", ["clone", "--quiet", gitURL, cwd]);
  const npm = process.env.npm_execpath ?? assert.fail("run this through npm test -- install");
  const start = [npm, "start", "--"];
  // The first call installs and builds, which takes longer than a server is waited for.
  assert.match(output(process.execPath, [...start, "--version"], { cwd, env: sharedCache }), /eua-web \S+/);
  const server = await serve(t, { program: process.execPath, prefix: start, cwd, env: sharedCache });
  await assertAPISolves(server);
  assert.match(await (await fetch(`${server.url}/static/vendor/leaflet/leaflet.js`)).text(), /Leaflet 1\.9/);

  await server.stop();
  const answers = () => fetch(`${server.url}/healthz`).then(Boolean, () => false);
  await expect.poll(answers, { timeout: 30_000 }).toBe(false);
});

test("go install builds both commands from a git URL", async (t) => {
  const cwd = temporaryFolder();
  const env = {
    GOPRIVATE: module,
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: `url.${gitURL}.insteadOf`,
    GIT_CONFIG_VALUE_0: `https://${module}`,
    // The rest keeps the check off the network and out of the user's own folders.
    ...sharedCache,
    GOFLAGS: `${sharedCache.GOFLAGS} -modcacherw`,
    GOBIN: cwd,
    GOMODCACHE: temporaryFolder(),
    GOPROXY: pathToFileURL(join(goEnv("GOMODCACHE"), "cache/download")).href,
    GOSUMDB: "off",
  };
  output("go", ["mod", "download"]);
  const commit = output("git", ["rev-parse", "HEAD"]).trim();
  output("go", ["install", `${module}/cmd/eua@${commit}`, `${module}/cmd/web@${commit}`], { cwd, env });

  assertCommandLineSolves(join(cwd, `eua${exe}`), { cwd });
  const server = await serve(t, { program: join(cwd, `web${exe}`), cwd });
  await assertAPISolves(server);
  assert.match(server.log(), /no copy of Leaflet/);
});
