import { createServer } from "node:http";
import { seriousViolations } from "./support/axe.js";
import { clickOn, inApp, loadScenario, openDrawer, openMap, scenarioOf, settled } from "./support/map.js";
import { street } from "./support/street.js";
import { expect, test } from "./support/test.js";

test("a city is found by name, starts empty and is scattered, with prices", async ({ page, ownServer }) => {
  const asked = [];
  const nominatim = createServer((request, response) => {
    asked.push(new URL(request.url, "http://mock").searchParams.get("q"));
    response.end(JSON.stringify([{ display_name: "<i>Lisboa</i>, Portugal", lat: "38.71", lon: "-9.14" }]));
  });
  await new Promise((resolve) => nominatim.listen(0, "127.0.0.1", resolve));
  nominatim.unref();
  const server = await ownServer({ args: ["--places", `http://127.0.0.1:${nominatim.address().port}/search`] });
  await openMap(page, server.url);
  const drawer = await openDrawer(page, "generate");
  await drawer.getByLabel("Place name").pressSequentially("Lisbon\n");
  await expect(drawer).toContainText(/<i>Lisboa<\/i>, Portugal.*OpenStreetMap contributors/);
  expect(asked, "nothing is asked while typing").toEqual(["lisbon"]);
  nominatim.close().closeAllConnections();

  await drawer.getByRole("button", { name: "New scenario here" }).click();
  expect((await settled(page)).stats).toMatchObject({ users: 0, servers: 0 });
  await drawer.getByLabel("Give servers prices").check();
  await drawer.getByLabel("Servers to scatter").fill("40");
  expect(await seriousViolations(page)).toEqual([]);
  await drawer.getByRole("button", { name: "Scatter servers and users in this view" }).click();
  await expect(page.locator("#story h2")).toContainText("<i>Lisboa</i>: 500 users, 40 servers");
  expect((await settled(page)).stats.allocated).toBeGreaterThan(100);
  const { features } = await scenarioOf(page);
  const inView = ({ doc, view }) =>
    doc.positions().every(([lon, lat]) => view.map.getBounds().contains([lat, lon]) && lon < -9);
  expect(await inApp(page, inView)).toBe(true);
  expect(new Set(features.flatMap(({ properties }) => properties.price ?? []))).toEqual(new Set([1, 2, 3, 4, 5]));
});

test("offline, coordinates still work; a plane has a grid, a scale, and x and y", async ({ page, request }) => {
  await openMap(page);
  expect((await request.get("/api/v1/places?q=Lisbon")).status()).toBe(404);
  const moved = (at) => [at[0] - 144.9631, at[1] + 37.8136];
  const features = street.features.map((f) => ({
    ...f,
    geometry: { type: "Point", coordinates: moved(f.geometry.coordinates) },
  }));
  await loadScenario(page, { ...street, eua: { ...street.eua, plane: { centre: [1000, 2000] } }, features });
  await expect(page.locator(".leaflet-control-scale")).toHaveText(/^\d+ m$/);
  await expect(page.locator("img.leaflet-tile")).toHaveCount(0);
  await expect(page.locator(".leaflet-control-attribution")).not.toContainText("OpenStreetMap");
  await clickOn(page, "s1");
  await expect(page.getByLabel("y (m)")).toHaveValue("2000");
  await page.getByLabel("x (m)").fill("1011.13195");
  await page.keyboard.press("Enter");
  expect((await scenarioOf(page)).features[0].geometry.coordinates[0]).toBeCloseTo(0.0001, 8);

  const box = (await openDrawer(page, "generate")).getByLabel("Latitude and longitude");
  await box.pressSequentially("Lisbon\n");
  await expect(box).toHaveAccessibleDescription(/does not look up names/);
  await box.fill("38.71, -9.14");
  await box.press("Enter");
  await expect(page.locator("#story h2")).toHaveText("Near 38.710, -9.140");
  await expect(page.getByRole("link", { name: "OpenStreetMap" })).toBeVisible();
});

test("a drawer whose form loads on demand opens in view", async ({ page }) => {
  await openMap(page);
  const drawer = await openDrawer(page, "generate");
  await expect(drawer.locator("summary")).toBeInViewport();
  await expect(drawer.getByRole("button", { name: /^Scatter/ })).toBeInViewport();
});
