import { seriousViolations } from "./support/axe.js";
import { downloadBy, eua } from "./support/files.js";
import { drag, layersOf, loadScenario, openDrawer, openMap, openPreset, scenarioOf, settled } from "./support/map.js";
import { expect, test } from "./support/test.js";

test("the scenario, the result and the assignment are those on the map", async ({ page }) => {
  await openPreset(page, "paper");
  await drag(page, "u1", "s2");
  const { stats } = await settled(page);
  const [scenario, layers] = [await scenarioOf(page), await layersOf(page)];
  const drawer = await openDrawer(page, "export");

  const saved = await downloadBy(drawer, "Scenario");
  expect(saved.name).toBe("the-paper-edited.geojson");
  scenario.eua.name = "The paper (edited)";
  expect(JSON.parse(saved.text)).toEqual(scenario);

  const result = JSON.parse((await downloadBy(drawer, "Result")).text);
  expect(result.eua.name).toBe(scenario.eua.name);
  expect(result.eua).toMatchObject({ source: expect.stringContaining("stand-in"), result: { solver: "mcf", stats } });
  for (const { id, properties } of result.features) {
    const { status, server = null, load, users } = layers[`${properties.kind}s`][id].properties;
    expect(properties).toMatchObject(properties.kind === "user" ? { status, server } : { load, users });
  }

  const assignment = await downloadBy(drawer, "Assignment");
  expect(assignment.text).toBe(eua(["solve", "--format", "csv", "-"], saved.text));
  expect(assignment.text).toContain("stand-in");

  await loadScenario(page, result);
  expect(JSON.parse((await downloadBy(drawer, "Scenario")).text)).toEqual(scenario);
  expect(await seriousViolations(page)).toEqual([]);
});

test("without the server the scenario can still be saved", async ({ page, ownServer, expectError }) => {
  expectError("WebSocket");
  const server = await ownServer();
  await openMap(page, server.url);
  await server.stop();
  const drawer = await openDrawer(page, "export");
  expect(JSON.parse((await downloadBy(drawer, "Scenario")).text)).toEqual(await scenarioOf(page));
  await drawer.getByRole("button", { name: "Result" }).click();
  await expect(page.getByText("Exporting a result needs the server.")).toBeVisible();
});

/** Saves the figure in a format, from the dialog, which stays open. */
async function figureOf(page, format) {
  const dialog = page.getByRole("dialog", { name: "Figure" });
  if (!(await dialog.isVisible()))
    await (await openDrawer(page, "export")).getByRole("button", { name: "Figure" }).click();
  return downloadBy(dialog, `Save ${format}`);
}

/** The words of an SVG file, which must be well-formed. */
function wordsIn(page, svg) {
  return page.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
    if (parsed.querySelector("parsererror")) throw new Error(parsed.querySelector("parsererror").textContent);
    return [...parsed.querySelectorAll("text")].map(({ textContent }) => textContent).join(" ");
  }, svg);
}

/** A picture's width, and the shares of it that are white, the light theme's blue and magenta. */
function coloursIn(page, { bytes }, type) {
  return page.evaluate(
    async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const share = (wanted) => {
        let found = 0;
        for (let i = 0; i < data.length; i += 4) found += Number(wanted(data[i], data[i + 1], data[i + 2]));
        return (4 * found) / data.length;
      };
      return {
        width: image.width,
        white: share((r, g, b) => r + g + b === 765),
        blue: share((r, g, b) => r === 0 && g === 0x72 && b === 0xb2),
        magenta: share((r, g, b) => r > g + 20 && b > g + 20),
      };
    },
    `data:${type};base64,${bytes.toString("base64")}`,
  );
}

test("a figure is light, holds both maps and every mark, and tells the truth after an edit", async ({
  page,
  newPage,
}) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await openMap(page);
  await page.getByRole("button", { name: "A concert" }).click();
  await page.getByRole("button", { name: "Before and after" }).click();
  const { stats } = await settled(page);
  const svg = await figureOf(page, "SVG");
  const words = await wordsIn(page, svg.text);
  expect(words).toMatch(/^Melbourne CBD \(edited\) Before: MCF.* After: MCF.* \d+ m .* \d+ m /);
  for (const part of [
    `${stats.allocated} of 1,016 users`,
    "200 users were added",
    "Lost service",
    "Will lose service",
    "coverage",
    "Edited from: A stand-in",
  ]) {
    expect(words).toContain(part);
  }
  expect(words).not.toMatch(/whole dataset|switched off/);
  expect(await seriousViolations(page)).toEqual([]);

  await page.getByLabel("PNG width").fill("1200");
  const blank = await newPage();
  const [png, drawn] = [
    await coloursIn(blank, await figureOf(page, "PNG"), "image/png"),
    await coloursIn(blank, svg, "image/svg+xml"),
  ];
  expect([png.width, drawn.width]).toEqual([1200, 1200]);
  expect(png.white).toBeGreaterThan(0.1);
  expect(drawn.blue / png.blue, "both formats show the same").toBeCloseTo(1, 0);
});

const tileAddress = /\/\d+\/\d+\/\d+\.png$/;
const magenta =
  '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><path d="M0 0h256v256H0z" fill="#f0f"/></svg>';
const tileFor = (origin) => (route) =>
  route.fulfill({ contentType: "image/svg+xml", headers: { "access-control-allow-origin": origin }, body: magenta });

for (const [tiles, answer, error] of [
  ["present", tileFor("*")],
  ["missing", (route) => route.abort(), "ERR_FAILED"],
  ["not to be copied", tileFor("http://other.test"), /CORS|ERR_FAILED/],
]) {
  test(`the figure credits the basemap only if it has it: tiles ${tiles}`, async ({ page, newPage, expectError }) => {
    if (error) expectError(error);
    await page.route(tileAddress, answer);
    await openPreset(page, "small");
    if (tiles !== "missing") await expect(page.locator("img.leaflet-tile:not(.leaflet-tile-loaded)")).toHaveCount(0);
    const warned =
      tiles === "not to be copied" && expect(page.locator(".toasts")).toContainText("did not let its map be copied");
    const svg = await figureOf(page, "SVG");
    await warned;
    expect((await wordsIn(page, svg.text)).includes("© OpenStreetMap contributors")).toBe(tiles === "present");
    expect(Math.round((await coloursIn(await newPage(), svg, "image/svg+xml")).magenta)).toBe(
      tiles === "present" ? 1 : 0,
    );
  });
}
