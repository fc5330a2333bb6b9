// One short journey in the engines that the other tests leave out: load, drag, share, join a class.
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { after, test } from "node:test";
import { expect } from "@playwright/test";
import { build } from "../scripts/lib/build.mjs";
import { root } from "../scripts/lib/run.mjs";
import { launchFirefox } from "./support/firefox.js";
import { startServer } from "./support/server.js";
import { launchWebKit } from "./support/webkit.js";

const server = await startServer({ program: build("eua-web"), args: ["--tiles", "none"] });
// Browsers call home unasked. This proxy hangs up on them.
const proxy = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
await once(proxy, "listening");
after(() => Promise.all([server.stop(), proxy.close()]));

const eventually = (look) => expect.poll(look, { timeout: 60_000 });
const api = async (path, init) => (await fetch(`${server.url}/api/v1${path}`, init)).json();

/** What a person does, by the few commands that both drivers have. */
function personAt(browser) {
  /** Waits until a function in the page returns something. It may throw while the page changes. */
  async function until(run, ...args) {
    let found;
    await expect(async () => {
      found = await browser.evaluate(run, ...args);
      expect(found, `${run} with ${args}`).toBeTruthy();
    }).toPass({ timeout: 60_000 });
    return found;
  }
  /** The centre of the control with this name, once it is in view and nothing covers it. */
  const control = (name) =>
    until((name) => {
      const named = (c) => [c.ariaLabel, c.textContent, c.labels?.[0]?.textContent].some((n) => n?.trim() === name);
      for (const element of [...document.querySelectorAll("button, [role=button], input")].filter(named)) {
        const { left, top, width, height } = element.getBoundingClientRect();
        const [x, y] = [left + width / 2, top + height / 2];
        if (element.contains(document.elementFromPoint(x, y))) return { x, y, value: element.value };
      }
    }, name);
  return {
    until,
    control,
    click: async (name) => browser.stroke(await control(name)),
    /** The scenario, once the panel shows its result, and that count of served users. */
    seeMap: () =>
      until(() => {
        const { live, doc, started } = window.eualab;
        const served = Number(document.querySelector('[data-figure="allocated"]').textContent);
        const shown = started.get() && live.current && live.result.stats.allocated === served;
        return shown && { served, scenario: JSON.parse(JSON.stringify(doc)) };
      }),
    pointOf: (id) =>
      browser.evaluate((id) => {
        const { doc, view } = window.eualab;
        const { x, y } = view.pointOf((doc.users.get(id) ?? doc.servers.get(id)).geometry.coordinates);
        const { left, top } = view.map.getContainer().getBoundingClientRect();
        return { x: left + x, y: top + y };
      }, id),
  };
}

async function dragAndShare(browser) {
  const person = personAt(browser);
  await browser.goto(server.url);
  expect((await person.seeMap()).served).toBeGreaterThan(400);

  const small = await api("/scenarios", { method: "POST", body: JSON.stringify(await api("/presets/small")) });
  await browser.goto(`${server.url}/s/${small.id}`);
  const before = await person.seeMap();
  await browser.evaluate(() => {
    window.problems = [];
    for (const type of ["error", "unhandledrejection", "securitypolicyviolation"]) {
      addEventListener(type, (event) => window.problems.push(`${type}: ${event.message ?? event.reason}`));
    }
  });
  const [from, beside] = [await person.pointOf("u1"), await person.pointOf("s2")];
  const to = { x: beside.x + 20, y: beside.y + 20 };
  await browser.stroke(from, { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }, to);
  await eventually(() => person.pointOf("u1")).toEqual({ x: expect.closeTo(to.x, -1), y: expect.closeTo(to.y, -1) });
  // WebKit would take a drag that passes the zoom buttons for a selection of their text.
  const zoom = await person.control("Zoom out");
  await browser.stroke(await person.pointOf("u2"), { x: zoom.x - 40, y: zoom.y - 60 }, zoom, {
    x: zoom.x,
    y: zoom.y + 25,
  });
  expect(await browser.evaluate(() => String(getSelection())), "text that the drag selected").toBe("");
  const dragged = await person.seeMap();
  expect(dragged.scenario).not.toEqual(before.scenario);

  await person.click("Share");
  const link = (await person.control("Link")).value;
  expect(await browser.evaluate(() => window.problems)).toEqual([]);
  expect((await api(`/scenarios/${link.split("/").at(-1)}`)).features).toEqual(dragged.scenario.features);
  await browser.goto(link);
  const shared = await person.seeMap();
  expect([shared.served, shared.scenario.features]).toEqual([dragged.served, dragged.scenario.features]);
}

async function joinAClass(browser) {
  const person = personAt(browser);
  const { code, key } = await api("/classes", { method: "POST", body: '{"id": "coverage"}' });
  await browser.goto(`${server.url}/class/${code}`);
  await person.click("Nickname");
  await browser.type("ann");
  await person.click("Join");
  await person.until(() => document.querySelector('[aria-label="Lab sheet"] progress') !== null);
  expect((await person.seeMap()).served).toBeGreaterThan(0);
  const roster = await api(`/classes/${code}`, { headers: { Authorization: `Bearer ${key}` } });
  expect(JSON.stringify(roster)).toContain('"ann"');
}

async function travel(journey, name, launch) {
  const browser = await launch(proxy.address().port);
  try {
    await journey(browser);
  } catch (error) {
    const picture = await browser.screenshot().catch(() => undefined); // the browser may be gone
    mkdirSync(join(root, "test-results"), { recursive: true });
    if (picture) writeFileSync(join(root, "test-results", `${name}.png`), picture);
    throw error;
  } finally {
    await browser.close();
  }
}

for (const [name, launch] of Object.entries({ Firefox: launchFirefox, WebKit: launchWebKit })) {
  for (const [title, journey] of Object.entries({ "load, drag and share": dragAndShare, "join a class": joinAClass })) {
    test(`${name}: ${title}`, (t) =>
      travel(journey, name, launch).catch((error) => {
        // WebKitGTK's own processes sometimes die at a change of page. A crash that comes again fails the test.
        if (!error.message.includes("WebProcess CRASHED")) throw error;
        t.diagnostic(`${name} crashed, and the journey starts again:\n${error.message}`);
        return travel(journey, name, launch);
      }));
  }
}
