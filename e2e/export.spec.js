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
  expect(saved.name).toMatch(/^the-paper-500-users.*\.geojson$/);
  expect(JSON.parse(saved.text)).toEqual(scenario);

  const result = JSON.parse((await downloadBy(drawer, "Result")).text);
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

/** Exports the picture, and returns its size, the words drawn for it and how much of it has certain colours. */
async function pictureOf(page) {
  const drawer = await openDrawer(page, "export");
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.words = [];
    // A toast may be gone again before a slow machine has read the picture.
    window.toasted = "";
    const toasts = document.querySelector(".toasts");
    new MutationObserver(() => (window.toasted += toasts.textContent)).observe(toasts, { childList: true });
    CanvasRenderingContext2D.prototype.fillText = function (...args) {
      if (!this.canvas.isConnected && this.canvas.width > 1) window.words.push(args[0]);
      fillText.apply(this, args);
    };
  });
  const { name, bytes } = await downloadBy(drawer, "Picture");
  expect(name).toMatch(/\.png$/);
  return page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { x: width, y: height } = window.eualab.view.map.getSize();
    const pixels = (top, rows, wanted) => {
      const { data } = context.getImageData(0, top, width, rows);
      let found = 0;
      for (let i = 0; i < data.length; i += 4) found += Number(wanted(data[i], data[i + 1], data[i + 2]));
      return found;
    };
    const edgeBlue = (r, g, b) => r === 0 && g === 0x72 && b === 0xb2;
    return {
      sameWidth: image.width === width,
      words: window.words.join(" "),
      toasted: window.toasted,
      usersOnMap: pixels(0, height, edgeBlue),
      usersInLegend: pixels(height, image.height - height, edgeBlue),
      tileShare: pixels(0, height, (r, g, b) => r > g + 20 && b > g + 20) / (width * height),
    };
  }, bytes.toString("base64"));
}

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
  test(`the picture has the map, its legend and its credits with tiles ${tiles}`, async ({ page, expectError }) => {
    if (error) expectError(error);
    await page.route(tileAddress, answer);
    await openPreset(page, "paper");
    if (tiles !== "missing") await expect(page.locator("img.leaflet-tile:not(.leaflet-tile-loaded)")).toHaveCount(0);
    const { stats } = await settled(page);
    const picture = await pictureOf(page);
    expect(picture.sameWidth).toBe(true);
    expect(picture.usersOnMap).toBeGreaterThan(stats.allocated);
    expect(picture.usersInLegend).toBeGreaterThan(20);
    for (const words of [`MCF: ${stats.allocated} of 500 users`, "User on the edge", "Unused server", "stand-in"]) {
      expect(picture.words).toContain(words);
    }
    expect(picture.words.includes("© OpenStreetMap contributors")).toBe(tiles === "present");
    expect(Math.round(picture.tileShare)).toBe(tiles === "present" ? 1 : 0);
    expect(picture.toasted.includes("did not let its map be copied")).toBe(tiles === "not to be copied");
  });
}
