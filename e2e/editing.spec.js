import {
  clickOn,
  drag,
  figuresOf,
  layersOf,
  loadScenario,
  openDrawer,
  openPreset,
  scenarioOf,
  screenPoint,
  settled,
} from "./support/map.js";
import { expect, test } from "./support/test.js";

test.beforeEach(({ page }) => openPreset(page, "small"));

const featureOf = async (page, id) => (await scenarioOf(page)).features.find((feature) => feature.id === id);
const inspector = (page) => page.locator("#inspector");

async function enter(page, label, text) {
  await inspector(page).getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

test("add, move, resize, switch off and delete a server", async ({ page }) => {
  const lonely = await screenPoint(page, "u14");
  await page.keyboard.press("s");
  await clickOn(page, { x: lonely.x - 40, y: lonely.y });
  await settled(page);
  expect((await layersOf(page)).users.u14.properties.server).toBe("s5");

  await page.keyboard.press("v");
  await drag(page, "s5", { x: lonely.x - 90, y: lonely.y });
  const { geometry, properties } = await featureOf(page, "s5");
  const [lon, lat] = geometry.coordinates;
  const east = (metres) => [lon + metres / (111319.49 * Math.cos((lat * Math.PI) / 180)), lat];
  await drag(page, east(properties.radius), east(30));
  await settled(page);
  expect(Math.abs((await featureOf(page, "s5")).properties.radius - 30)).toBeLessThanOrEqual(2);
  expect((await layersOf(page)).users.u14.properties.status).toBe("uncovered");

  await enter(page, "Radius (m)", "100");
  await settled(page);
  expect((await layersOf(page)).users.u14.properties.server).toBe("s5");
  await inspector(page).getByLabel("Switched on").uncheck();
  await settled(page);
  expect((await layersOf(page)).servers.s5.properties).toMatchObject({ enabled: false, users: 0 });

  await inspector(page).getByRole("button", { name: "Delete" }).click();
  expect((await settled(page)).stats.servers).toBe(4);
});

test("capacities and demands change the answer", async ({ page }) => {
  await clickOn(page, "s2");
  await enter(page, "RAM", "40,5");
  await enter(page, "bandwidth", "40");
  await settled(page);
  expect((await layersOf(page)).servers.s2.properties.capacity).toEqual([20, 40.5, 20, 40]);
  expect((await layersOf(page)).users.u7.properties.status).toBe("edge");
  await clickOn(page, "u7");
  await enter(page, "CPU", "99");
  await settled(page);
  expect((await layersOf(page)).users.u7.properties.status).toBe("cloud");
});

test("an impossible value is refused at its field, and the scenario stays", async ({ page }) => {
  const before = await scenarioOf(page);
  await clickOn(page, "s1");
  for (const [label, text, message] of [
    ["CPU", "-3", "Cannot be negative."],
    ["Radius (m)", "", "Enter a number."],
    ["RAM", "1,500", "Enter a number."],
    ["Latitude", "91", "Must be at most 90."],
  ]) {
    await enter(page, label, text);
    const field = inspector(page).getByLabel(label, { exact: true });
    await expect(field).toHaveAttribute("aria-invalid", "true");
    await expect(field).toHaveAccessibleDescription(message);
  }
  expect(await scenarioOf(page)).toEqual(before);
});

test("paint a crowd, box-select, move and delete a group; each is one undo step", async ({ page }) => {
  const states = [await scenarioOf(page)];
  const { x, y } = await screenPoint(page, "u14");
  await page.getByRole("button", { name: "Paint a crowd" }).click();
  await drag(page, { x: x - 150, y }, { x: x - 50, y });
  states.push(await scenarioOf(page));
  const painted = states[1].features.length - states[0].features.length;
  expect(painted).toBeGreaterThan(10);

  await page.getByRole("button", { name: "Select a group" }).click();
  await drag(page, { x: x - 190, y: y + 40 }, { x: x + 20, y: y - 35 });
  await expect(inspector(page).getByRole("heading", { level: 2 })).toHaveText(`${painted + 1} users`);
  await drag(page, "u14", { x, y: y + 200 });
  states.push(await scenarioOf(page));
  const moved = states[2].features.filter(
    (f, i) => f.geometry.coordinates[1] < states[1].features[i].geometry.coordinates[1],
  );
  expect(moved).toHaveLength(painted + 1);

  await page.keyboard.press("Delete");
  states.push(await scenarioOf(page));
  expect((await settled(page)).stats.users).toBe(13);

  for (const state of states.slice(0, -1).reverse()) {
    await page.keyboard.press("Control+z");
    expect(await scenarioOf(page)).toEqual(state);
  }
  await settled(page);
  expect((await figuresOf(page)).allocated).toBe(12);
  for (const state of states.slice(1)) {
    await page.keyboard.press("Control+Shift+z");
    expect(await scenarioOf(page)).toEqual(state);
  }
});

test("Ctrl+A selects all; prices are set for all or one, and make a bill", async ({ page }) => {
  const bill = page.locator('[data-figure="price"]');
  await expect(bill).toBeHidden();
  await page.keyboard.press("Control+a");
  await expect(inspector(page).locator("h2")).toHaveText("14 users and 4 servers");
  await expect(inspector(page).getByLabel("Radius (m)")).toHaveAttribute("placeholder", "mixed");
  await enter(page, "Price", "2.5");
  await expect(bill).toHaveText("10");
  await clickOn(page, "s1");
  await enter(page, "Price", "");
  await expect(bill).toHaveText("8.5");
  expect((await featureOf(page, "s1")).properties).not.toHaveProperty("price");
  await page.keyboard.press("Tab");
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(inspector(page).getByLabel("Price")).toHaveValue("2.5");
});

test("the eraser deletes, and undo restores the file's order", async ({ page }) => {
  const before = await scenarioOf(page);
  await page.getByRole("button", { name: "Erase" }).click();
  await clickOn(page, "u2");
  expect((await settled(page)).stats.users).toBe(13);
  await page.getByRole("button", { name: "Undo" }).click();
  expect(await scenarioOf(page)).toEqual(before);
});

test("the generator draws the same scenario as the API, and refuses nonsense", async ({
  page,
  request,
  expectError,
}) => {
  expectError(/status of 400/);
  const form = await openDrawer(page, "generate");
  const submit = () => form.getByRole("button", { name: "Generate scenario" }).click();
  await form.getByLabel("Users", { exact: true }).fill("1.5");
  await submit();
  await expect(form.getByText("Enter a whole number.")).toBeVisible();
  await form.getByLabel("Users", { exact: true }).fill("120");
  await form.getByLabel("Largest radius (m)").fill("50");
  await submit();
  await expect(form.getByText(/largest radius is 50/)).toBeVisible();
  expect((await scenarioOf(page)).features).toHaveLength(18);

  await form.getByLabel("Largest radius (m)").fill("150");
  await form.getByLabel("Seed").fill("9");
  await submit();
  const expected = await (await request.post("/api/v1/generate", { data: { users: 120, seed: 9 } })).json();
  await expect.poll(() => scenarioOf(page)).toEqual(expected);
});

test("? lists the shortcuts", async ({ page }) => {
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog").getByRole("row", { name: /Undo/ })).toContainText("Z");
});

test("names and ids stay text, and unknown properties survive an edit", async ({ page }) => {
  const markup = '<img src="x" onerror="document.title=1">';
  const scenario = await scenarioOf(page);
  scenario.eua.name = markup;
  scenario.features[0].id = markup;
  Object.assign(scenario.features[0].properties, { name: markup, owner: { team: 7 } });
  await loadScenario(page, scenario);
  await clickOn(page, markup);
  await page.mouse.move(0, 0);
  const { x, y } = await screenPoint(page, markup);
  await page.mouse.move(x, y);
  await expect(page.locator(".tooltip")).toContainText(markup);
  await expect(inspector(page)).toContainText(markup);
  await expect(await openDrawer(page, "table")).toContainText(markup);
  await expect(await openDrawer(page, "scenario")).toContainText(markup);
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
  await enter(page, "CPU", "5");
  expect((await featureOf(page, markup)).properties).toMatchObject({ owner: { team: 7 }, capacity: [5, 16, 16, 16] });
});

test("far down the panel the switch and figures stay in sight; a drag keeps the place, and a click leads to its answer", async ({
  page,
}) => {
  const table = await openDrawer(page, "table");
  await openDrawer(page, "export");
  await expect(page.locator("#story")).not.toBeInViewport();
  await expect(page.getByRole("button", { name: "Optimal", exact: true })).toBeInViewport({ ratio: 1 });
  await drag(page, "u14", "s3");
  await expect(page.locator('[data-change="allocated"]')).toHaveText("+1");
  await expect(page.locator("#figures")).toBeInViewport({ ratio: 1 });
  await expect(table.getByRole("button", { name: "New user" })).toBeInViewport();

  await clickOn(page, "s1");
  const title = inspector(page).getByRole("heading", { name: "Server s1" });
  await expect(title).toBeInViewport();
  const figures = await page.locator("#figures").boundingBox();
  expect((await title.boundingBox()).y).toBeGreaterThanOrEqual(figures.y + figures.height);
});
