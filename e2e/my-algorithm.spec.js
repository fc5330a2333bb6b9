import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { binary } from "../scripts/lib/build.mjs";
import { temporaryFolder } from "../scripts/lib/temporary.mjs";
import { seriousViolations } from "./support/axe.js";
import { editorOf, openJavaScript, writeCode } from "./support/code.js";
import { expectStep, sheetOf } from "./support/lab.js";
import { drag, figuresOf, inApp, openDrawer, openPreset, saved, scenarioOf, settled } from "./support/map.js";
import { share } from "./support/share.js";
import { expect, test } from "./support/test.js";

const fault = (page) => page.locator(".code-fault");
const printed = (page) => page.locator(".code-printed");
const onlyOne = `function allocate(p) {
  console.log("ran");
  const first = p.covering.findIndex((servers) => servers.length > 0);
  return p.covering.map((servers, user) => (user === first ? servers[0] : null));
}`;

/** Acts a slow network for some addresses, until the function that it returns is called. */
async function holdBack(page, url) {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route(url, (route) => held.then(() => route.continue()));
  return release;
}

test("Python loads on first use, follows edits, names its faults, and runs unchanged as a plugin", async ({
  page,
  expectError,
}) => {
  test.slow();
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  const release = await holdBack(page, "/sandbox/python");
  await openPreset(page, "paper");
  const row = (await openDrawer(page, "compare")).locator('[data-solver="My algorithm"]');
  await expect(row).toContainText("Choose it");
  expect(fetched.filter((url) => /pyodide|sandbox/.test(url))).toEqual([]);

  await page.locator("#algorithm").getByRole("button", { name: "My algorithm" }).click();
  await expect(page.getByText("Loading Python…")).toBeVisible();
  await expect(page.locator('[data-figure="allocated"]')).toBeHidden(); // it is still MCF's
  release();
  await expect(page.getByText(/^Ran in/)).toBeVisible({ timeout: 100_000 });
  await expect(page.locator('[data-figure="allocated"]')).toBeVisible();
  await expect(page.locator("#verdict")).toBeHidden();
  await drag(page, "u1", "u2");
  const { stats } = await settled(page);
  expect(stats.allocated).toBeGreaterThan(250);
  await expect(row).toContainText(String(stats.allocated));
  expect(await seriousViolations(page)).toEqual([]);

  if (spawnSync("python3", ["--version"]).status === 0) {
    const cwd = temporaryFolder();
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      page.locator("#code").getByText("Download").click(),
    ]);
    await file.saveAs(join(cwd, "mine.py"));
    writeFileSync(join(cwd, "city.geojson"), JSON.stringify(await scenarioOf(page)));
    const eua = (...args) => execFileSync(binary("eua"), args, { cwd });
    eua("adapter", "--out", "adapter.py");
    const result = JSON.parse(
      eua("solve", "--plugin=m=python3 adapter.py mine.py", "--solver=m", "--format=json", "city.geojson"),
    );
    expect([result.stats.allocated, result.stats.serversUsed]).toEqual([stats.allocated, stats.serversUsed]);
  }

  await writeCode(page, 'def allocate(problem):\n    print("<b>", len(problem.demand), end="")\n    return 1 / 0\n');
  await expect(fault(page)).toContainText("line 3: ZeroDivisionError");
  await expect(printed(page)).toHaveText("<b> 500");
  await expect(page.locator(".cm-lintRange-error").first()).toContainText("return");

  await writeCode(page, "def allocate(problem):\n    return [c[0] if c else None for c in problem.covering]\n");
  await expect(fault(page)).toContainText("does not fit on server");
  const { violation } = await settled(page);
  await expect(fault(page)).toContainText(`user "${violation.user}" does not fit on server "${violation.server}"`);
  await page.getByRole("button", { name: "Cover the map" }).click();
  await expect(page.locator("#map")).toBeHidden();
  await page.getByRole("button", { name: "Show on the map" }).click();
  await expect(page.locator("#map")).toBeVisible();

  await writeCode(page, "input()");
  await expect(fault(page)).toContainText("line 1: EOFError");
  await writeCode(page, "import numpy");
  await expect(fault(page)).toContainText("only the standard library");

  expectError(/Content Security Policy/);
  await writeCode(
    page,
    `import js\ndef allocate(problem):\n    request = js.XMLHttpRequest.new()\n    request.open("GET", "${page.url()}healthz", False)\n    request.send()\n`,
  );
  await expect(fault(page)).toContainText(/line 5: .*NetworkError/);
});

test("an endless loop is stopped, and the page goes on", async ({ page }) => {
  await openJavaScript(page);
  await inApp(page, ({ choice }) => choice.set({ ...choice.get(), timeLimitMs: 1500 }));
  await writeCode(page, 'function allocate() {\n  console.log("before");\n  for (;;);\n}');
  await expect(fault(page)).toContainText("endless loop");
  await expect(printed(page)).toHaveText("before");
  await expect(page.locator("iframe")).toHaveCount(0);

  await inApp(page, ({ choice }) => choice.set({ ...choice.get(), timeLimitMs: 60_000 }));
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(fault(page)).toHaveText("it was stopped");

  await writeCode(page, "function allocate() {\n  oops here;\n}");
  await expect(fault(page)).toContainText("line 2: SyntaxError");
  await writeCode(page, onlyOne);
  await expect.poll(async () => (await figuresOf(page)).allocated).toBe(1);
});

/** Tries each way out, and lists those that work. It reaches only the addresses that it is given. */
async function probe(addresses) {
  const event = (target, name) =>
    new Promise((resolve, reject) => Object.assign(target, { [name]: resolve, onerror: reject }));
  const ways = {
    indexedDB: () => event(indexedDB.open("eualab"), "onsuccess"),
    caches: () => caches.keys(),
    files: () => navigator.storage.getDirectory(),
    cookies: () => cookieStore.getAll(),
    localStorage: () => localStorage.length,
    page: () => top.document,
    broadcast() {
      const channel = new BroadcastChannel("probe");
      channel.postMessage("anyone?");
      setTimeout(() => channel.onerror(), 500);
      return event(channel, "onmessage");
    },
  };
  for (const url of addresses) {
    const script = `fetch("${url}", {mode: "no-cors"}).then(() => postMessage(1), (error) => reportError(error))`;
    Object.assign(ways, {
      [`fetch ${url}`]: () => fetch(url, { mode: "no-cors" }),
      [`socket ${url}`]: () => event(new WebSocket(url.replace("http", "ws")), "onopen"),
      [`events ${url}`]: () => event(new EventSource(url), "onopen"),
      [`import ${url}`]: () => import(url),
      [`importScripts ${url}`]: () => importScripts(url),
      [`font ${url}`]: () => new FontFace("f", `url(${url})`).load(),
      [`worker ${url}`]: () => event(new Worker(URL.createObjectURL(new Blob([script]))), "onmessage"),
    });
  }
  const open = await Promise.allSettled(Object.values(ways).map(async (way) => way()));
  return Object.keys(ways).filter((_, i) => open[i].status === "fulfilled");
}

test("code reaches neither the network, the page nor its storage", async ({ page, newPage, server, expectError }) => {
  expectError(/./); // the browser reports each refusal
  let connections = 0;
  const listener = createServer((_, response) => response.end()).on("connection", () => connections++);
  await new Promise((resolve) => listener.listen(0, "127.0.0.1", resolve));
  const addresses = [`http://127.0.0.1:${listener.address().port}/`, `${server.url}/static/js/ui/dom.js`];
  try {
    await openJavaScript(page);
    await page.evaluate(() => {
      window.channel = new BroadcastChannel("probe");
      window.channel.onmessage = () => window.channel.postMessage("here");
    });
    await writeCode(
      page,
      `${probe}\nasync function allocate() { console.log(origin, await probe(${JSON.stringify(addresses)})); }`,
    );
    await expect(printed(page)).toHaveText("null []");
    expect(connections).toBe(0);

    // The same probe gets out of an ordinary page.
    const ordinary = await newPage();
    await ordinary.goto(addresses[0]);
    expect(await ordinary.evaluate(probe, addresses)).toEqual(
      expect.arrayContaining([
        "indexedDB",
        "caches",
        "localStorage",
        "page",
        ...addresses.map((url) => `fetch ${url}`),
      ]),
    );
  } finally {
    listener.close();
    listener.closeAllConnections();
  }
});

test("code is kept in the library, and a link's code waits for Run", async ({ page, newPage }) => {
  test.slow();
  await openJavaScript(page);
  await writeCode(page, onlyOne);
  await page.getByLabel("Name of the algorithm").fill("Only one");
  await expect(printed(page)).toHaveText("ran");
  await saved(page);
  await page.reload();
  await expect(printed(page)).toHaveText("ran");
  const link = await share(page);
  await page.keyboard.press("Escape");
  await page.locator("#code").getByRole("button", { name: "New" }).click();
  await expect(editorOf(page)).toContainText("First fit");
  await (await openDrawer(page, "scenario")).getByRole("button", { name: "Only one", exact: true }).click();
  await expect(editorOf(page)).toContainText('console.log("ran")');

  const reader = await newPage();
  async function arriveSlowly() {
    const release = await holdBack(reader, /\/session\b.*\.js/);
    await reader.goto(link);
    await expect(reader.locator("#verdict")).toContainText("no answer came", { timeout: 60_000 });
    release();
  }
  for (const arrive of [arriveSlowly, () => reader.reload()]) {
    await arrive();
    await expect(editorOf(reader)).toContainText('console.log("ran")');
    await expect(reader.locator("#verdict")).toContainText("read it, then choose Run");
    await expect(reader.locator("iframe")).toHaveCount(0);
    await saved(reader);
  }
  await reader.getByRole("button", { name: "Run", exact: true }).click();
  await expect.poll(async () => (await figuresOf(reader)).allocated).toBe(1);
  await expect((await openDrawer(reader, "scenario")).locator(".program-list li")).toHaveText([/Only one/]);
});

test("a student climbs the class's leaderboard, and the teacher reads the code", async ({
  page: teacher,
  newPage,
  server,
}) => {
  test.slow();
  await teacher.goto(`http://school.test:${server.port}/labs`);
  await teacher.locator('[data-lab="heuristic"]').getByRole("button", { name: "Open a class" }).click();
  const student = await newPage();
  await student.goto(await teacher.getByLabel("Link for students").inputValue());
  await student.getByLabel("Nickname").fill("Ann");
  await student.getByRole("button", { name: "Join", exact: true }).click();
  await expect(student.locator(".code-tests summary")).toContainText("997 users on 218 servers", { timeout: 100_000 });
  await sheetOf(student).getByLabel("Ali comes first").check();
  await sheetOf(student).locator("form").getByRole("button").click();
  await expectStep(student, 2);

  // Everyone on the small map is covered, so this fails only in the tests.
  await writeCode(
    student,
    "def allocate(p):\n    print(len(p.demand) > 8)\n    firsts = [c[0] for c in p.covering]\n    return [None for _ in firsts]",
  );
  await expect(fault(student)).toContainText("on test instance 1, line 3: IndexError");
  await expect(printed(student)).toHaveText("True");
  await expect(student.locator(".cm-lintRange-error").first()).toContainText("firsts");

  const worked = readFileSync(new URL("../internal/teaching/lab/builtin/heuristic/move.md", import.meta.url), "utf8");
  await writeCode(student, worked.replace(/^```.*\n/gm, ""));
  await expectStep(student, 5);
  await expect(student.locator(".leaderboard .own")).toContainText("1,053");
  await expect(teacher.locator(".leaderboard")).toContainText(/Ann.*1,053.*241/);
  await student.reload();
  await expect(editorOf(student)).toContainText("def slack");
  await student.close();

  await teacher.goto(await teacher.getByRole("link", { name: "Read code" }).evaluate((link) => link.href));
  await expect(editorOf(teacher)).toContainText("def slack");
  await expect(teacher.locator("#code")).toContainText("As handed in: 1,053 users on 241 servers");
  await expect(teacher.locator("iframe")).toHaveCount(0);
  await teacher.getByRole("button", { name: "Run", exact: true }).click();
  await expect(teacher.locator("#code")).toContainText("As run here: 1,053 users on 241 servers", { timeout: 100_000 });
});
