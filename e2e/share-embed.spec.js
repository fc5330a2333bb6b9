import { createServer } from "node:http";
import { drag, figuresOf, inApp, openMap, openPreset, scenarioOf, settled } from "./support/map.js";
import { share } from "./support/share.js";
import { test as base, expect } from "./support/test.js";

/** `coursePage(html)` serves a page on another site, and returns its address. */
const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  coursePage: async ({}, use) => {
    let content = "";
    const site = createServer((_, response) => response.setHeader("Content-Type", "text/html").end(content));
    await new Promise((resolve) => site.listen(0, "127.0.0.1", resolve));
    await use((html) => {
      content = html;
      return `http://course.test:${site.address().port}/`;
    });
    site.close().closeAllConnections();
  },
});

async function embedCode(page, kind, labels) {
  await share(page, kind);
  await page.getByText("Embed in a course page").click();
  for (const name of labels) await page.getByRole("dialog").getByRole("checkbox", { name, exact: true }).click();
  return page.getByLabel("Code for the page").inputValue();
}

for (const kind of ["Short link", "Self-contained link"]) {
  test(`${kind}: another site frames the map with the chosen controls hidden`, async ({
    page,
    newPage,
    coursePage,
  }) => {
    const name = '"></iframe><img src=x onerror=alert(1)>';
    await openPreset(page, "small");
    await inApp(page, (app, name) => app.open({ ...app.doc.toJSON(), eua: { ...app.doc.header.eua, name } }), name);
    await settled(page);
    const figures = await figuresOf(page);
    const code = await embedCode(page, kind, ["Algorithm switch", "Erase"]);

    const reader = await newPage({ viewport: { width: 500, height: 700 } });
    await reader.goto(coursePage(code));
    await expect(reader.locator("iframe")).toHaveAttribute("title", `EUA Lab: ${name}`);
    const frame = reader.frames()[1];
    await settled(frame);
    expect(await figuresOf(frame)).toEqual(figures);
    const outOfView = ({ doc, view }) =>
      doc.toJSON().features.filter(({ geometry }) => !view.map.getBounds().contains(geometry.coordinates.toReversed()));
    expect(await inApp(frame, outOfView)).toEqual([]);
    await expect(frame.getByRole("button", { name: "Add server" })).toBeVisible();
    for (const hidden of ["Optimal", "Erase", "Share"])
      await expect(frame.getByRole("button", { name: hidden })).toBeHidden();

    const opening = reader.waitForEvent("popup");
    await frame.getByRole("link", { name: "Open in EUA Lab" }).click();
    await expect((await opening).getByRole("button", { name: "Optimal", exact: true })).toBeVisible();
  });
}

test("an embed saves nothing, and a locked one refuses changes", async ({ page, newPage }) => {
  await openPreset(page, "small");
  const original = await scenarioOf(page);
  await embedCode(page, "Short link", ["Readers may change their copy"]);
  const locked = await page.getByRole("link", { name: "Preview" }).getAttribute("href");

  const reader = await newPage();
  await openMap(reader, locked.replace("&locked", ""));
  await drag(reader, "u1", "s2");
  expect(await scenarioOf(reader)).not.toEqual(original);
  await openMap(reader, locked);
  expect(await reader.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
  await drag(reader, "u1", "s2");
  await expect(reader.getByText("This map is for viewing")).toBeVisible();
  expect(await scenarioOf(reader)).toEqual(original);
});
