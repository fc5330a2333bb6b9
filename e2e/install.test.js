// The three ways to install, each tried outside the checkout and on the stand-in dataset.
// The clone and go install take the last commit, not the working tree.
import assert from "node:assert/strict";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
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

async function assertPageShows(t, server, allocated, { cdn = false } = {}) {
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const page = await openPage(browser);
  if (cdn) {
    await page.route(/\/leaflet@[\d.]+\/dist\/(.+)/, (route) =>
      route.fulfill({
        path: join(root, "node_modules/leaflet/dist", basename(route.request().url())),
        headers: { "access-control-allow-origin": "*" },
      }),
    );
  }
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
  await expect(page.locator('[data-figure="allocated"]')).toHaveText(`${allocated}`, { timeout: 60_000 });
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
  const pageLibraries = ["leaflet 1.9", "@codemirror/view", "@lezer/python", "temml", "Mozilla Public License"];
  for (const work of [...pageLibraries, "Go's runtime", "evanw/esbuild", "modernc.org/sqlite", "Open Font License"]) {
    assert.ok(licences.includes(work), `the licences leave out ${work}`);
  }
  assertCommandLineSolves(eua, bare);
  const server = await serve(t, { program: web, ...bare });
  await assertPageShows(t, server, (await assertAPISolves(server)).allocated);
});

test("in a fresh clone", async (t) => {
  const cwd = temporaryFolder();
  output("git", ["clone", "--quiet", gitURL, cwd]);
  const npm = process.env.npm_execpath ?? assert.fail("run this through npm test -- install");
  const script = (name) => ({ program: process.execPath, prefix: [npm, "run", name, "--"], cwd, env: sharedCache });
  const eventually = (look) => expect.poll(look, { timeout: 180_000 });
  const textAt = async (url) => (await fetch(url).catch(() => undefined))?.text();

  await t.test("npm start serves, and the server ends with it", async (t) => {
    // The first call installs and builds, which takes longer than a server is waited for.
    assert.match(output(process.execPath, [npm, "start", "--", "--version"], { cwd, env: sharedCache }), /eua-web \S+/);
    const server = await serve(t, script("start"));
    await assertAPISolves(server);
    assert.match(await textAt(`${server.url}/static/vendor/leaflet/leaflet.js`), /Leaflet 1\.9/);
    await server.stop();
    await eventually(() => textAt(`${server.url}/healthz`)).toBeUndefined();
  });

  await t.test("npm run dev shows a style on reload, outlives a broken build, and rebuilds a template", async (t) => {
    const server = await serve(t, script("dev"));
    // Each build listens on a port of its own, as the test leaves the choice to it.
    const url = () => [...server.log().matchAll(/EUA Lab is at (\S+)/g)].at(-1)[1];
    const style = async () => textAt(url() + /href="([^"]+\.css)"/.exec(await textAt(`${url()}/join`))[1]);
    assert.doesNotMatch(await style(), /just-added/);
    appendFileSync(join(cwd, "web/static/css/common.css"), ".just-added { color: red }");
    assert.match(await style(), /just-added/);

    const layout = join(cwd, "web/templates/layout.templ");
    const source = readFileSync(layout, "utf8");
    writeFileSync(layout, source.replace("Open the map", "{ undeclared }"));
    await eventually(server.log).toContain("The last one still serves");
    assert.match(await textAt(`${url()}/healthz`), /ok/);
    writeFileSync(layout, source.replace('lang="en"', 'lang="en-AU"'));
    await eventually(() => textAt(url())).toContain('lang="en-AU"');
    await server.stop();
    await eventually(() => textAt(url())).toBeUndefined();
  });
});

test("go install builds both commands from a git URL, with a working page", async (t) => {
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
  await assertPageShows(t, server, (await assertAPISolves(server)).allocated, { cdn: true });
  assert.match(server.log(), /no copy of Leaflet/);
});
