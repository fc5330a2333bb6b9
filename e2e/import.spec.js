import { gzipSync } from "node:zlib";
import { seriousViolations } from "./support/axe.js";
import { inApp, openDrawer, openPreset, scenarioOf, screenPoint, settled } from "./support/map.js";
import { expect, test } from "./support/test.js";

const towers = "Oslo;;;\nName;Lat;Lng;Range\n<img src=x>;59,9139;10,7522;300\nEast;59,9142;10,7578;250\n";
const people = "id,latitude,longitude\na,59.9140,10.7530\nb,59.9135,10.7570\nc,59.9131,10.7541\nlost,0,0\n";
const nearMelbourne = "lat,lon,floor\n-37.8131,144.9628,3\n-37.8139,144.9641,7\n";
const refusal = /400.*api\/v1\/import/;

async function drop(page, files) {
  const entries = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
  const dataTransfer = await page.evaluateHandle((list) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of list) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, entries);
  await page.dispatchEvent("#map", "dragenter", { dataTransfer });
  const invited = await page.getByText("Drop to open or import").isVisible();
  await page.dispatchEvent("#map", "drop", { dataTransfer });
  return invited;
}

const dialogOf = (page) => page.getByRole("dialog", { name: "Import" });
const featuresOf = async (page, kind) => (await scenarioOf(page)).features.filter((f) => f.properties.kind === kind);

async function confirm(page, holding) {
  await expect(dialogOf(page).getByRole("status")).toHaveText(`The map will hold ${holding}.`);
  await dialogOf(page).getByRole("button", { name: "Import", exact: true }).click();
  await expect(dialogOf(page)).toBeHidden();
  return settled(page);
}

test.beforeEach(({ page }) => openPreset(page, "small"));

test("dropped files are previewed, imported as one undo step and fitted", async ({ page }) => {
  const before = await scenarioOf(page);
  expect(await drop(page, { "towers.csv": towers, "people.csv.gz": gzipSync(people) })).toBe(true);
  const dialog = dialogOf(page);
  await expect(dialog.getByLabel("Use of Range")).toHaveValue("radius");
  await expect(dialog.getByRole("cell", { name: "<img src=x>" })).toBeVisible();
  await expect(dialog).toContainText("Drawn from seed 1: capacity");
  await expect(dialog.getByText('Far from the rest, but imported: user "lost"')).toBeInViewport();
  expect(await seriousViolations(page)).toEqual([]);

  expect((await confirm(page, "2 servers and 4 users")).stats.allocated).toBe(3);
  const [a, b] = [await screenPoint(page, "a"), await screenPoint(page, "b")];
  expect(b.x - a.x).toBeGreaterThan(100);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await scenarioOf(page)).toEqual(before);
});

test("users alone keep the servers nearby, unless the person says no", async ({ page }) => {
  const servers = await featuresOf(page, "server");
  const drawer = await openDrawer(page, "import");
  const chooser = page.waitForEvent("filechooser");
  await drawer.getByRole("button", { name: "Choose files…" }).press("Enter");
  await (await chooser).setFiles({ name: "walk.csv", mimeType: "text/csv", buffer: Buffer.from(nearMelbourne) });
  await expect(dialogOf(page).getByRole("status")).toContainText("4 servers");
  await dialogOf(page).getByLabel("Use of floor").focus();
  await dialogOf(page).getByLabel("Use of floor").selectOption("resource:cpu");
  await expect(dialogOf(page)).toContainText("demand of ram, storage and bandwidth");
  await expect(dialogOf(page).getByLabel("Use of floor")).toBeFocused();
  await confirm(page, "4 servers and 2 users");
  expect(await featuresOf(page, "server")).toEqual(servers);
  expect((await featuresOf(page, "user")).map((user) => user.properties.demand[0])).toEqual([3, 7]);

  await drop(page, { "walk.csv": nearMelbourne });
  await expect(dialogOf(page).getByRole("status")).toContainText("4 servers");
  await dialogOf(page).getByLabel("Keep the 4 servers now on the map").uncheck();
  await confirm(page, "2 users");
});

test("another city leaves the old one behind, and a second file can follow", async ({ page }) => {
  await drop(page, { "towers.csv": towers });
  await expect(dialogOf(page).getByRole("status")).toHaveText("The map will hold 2 servers.");
  await expect(dialogOf(page).getByLabel("Keep the 14 users")).not.toBeChecked();
  await drop(page, { "people.csv": people });
  await confirm(page, "2 servers and 4 users");
});

test("each problem offers its cure, on a phone in the dark", async ({ page, expectError }) => {
  expectError(refusal);
  await page.setViewportSize({ width: 375, height: 700 });
  await page.emulateMedia({ colorScheme: "dark" });
  await drop(page, { "walk.txt": "51.501,-0.121\n51.502,-0.122\n51.503,?\n" });
  const dialog = dialogOf(page);
  await expect(dialog).toContainText("could be the latitude");
  await expect(dialog.getByRole("button", { name: "Import", exact: true })).toBeDisabled();
  await dialog.getByText("How the file is read").click();
  expect(await seriousViolations(page)).toEqual([]);
  expect(await dialog.evaluate((element) => element.scrollWidth <= element.clientWidth)).toBe(true);

  await dialog.getByRole("button", { name: "Longitude comes first" }).click();
  await expect(dialog).toContainText('line 3: column 2 holds "?"');
  await dialog.getByRole("button", { name: "Skip 1 bad row" }).click();
  await expect(dialog).toContainText("1 bad row was skipped");
  await dialog.getByLabel("Use of Column 1").selectOption("lat");
  await expect(dialog.getByLabel("Use of Column 2")).toHaveValue("lon");
  await confirm(page, "2 users");
  expect((await featuresOf(page, "user"))[0].geometry.coordinates).toEqual([-0.121, 51.501]);
});

test("a problem below the fold is brought into view", async ({ page, expectError }) => {
  expectError(refusal);
  await page.setViewportSize({ width: 375, height: 600 });
  await drop(page, { "towers.csv": towers, "people.csv": people, "walk.csv": "lat,lon\n144.96,-37.81\n" });
  const dialog = dialogOf(page);
  await expect(dialog.getByRole("status")).toHaveText("Correct or leave out walk.csv.");
  await expect(dialog.getByRole("button", { name: "Swap them" })).toBeInViewport();
  await dialog.getByRole("button", { name: "Leave out walk.csv" }).click();
  await confirm(page, "2 servers and 4 users");
});

test("a scenario opens at once, also after a GIS tool and a Windows editor", async ({ page }) => {
  const { features } = await scenarioOf(page);
  const moved = features
    .slice(1)
    .map(({ id, properties, ...rest }) => ({ ...rest, properties: { id, ...properties } }));
  const text = `\uFEFF${JSON.stringify({ type: "FeatureCollection", features: moved })}`;
  await drop(page, { "layer.geojson": Buffer.from(text, "utf16le") });
  await expect(page.getByText("Opened: 3 servers and 14 users")).toBeVisible();
  expect((await scenarioOf(page)).features).toEqual(features.slice(1));
  await page.keyboard.press("ControlOrMeta+z");
  expect((await scenarioOf(page)).features).toEqual(features);
});

test("a refused file loses nothing, and a hidden drawer takes no drops", async ({ page, expectError }) => {
  expectError(refusal);
  const before = await scenarioOf(page);
  await drop(page, { "future.geojson": JSON.stringify({ ...before, eua: { version: 2 } }) });
  await expect(dialogOf(page)).toContainText("update EUA Lab");
  await page.keyboard.press("Escape");
  expect(await scenarioOf(page)).toEqual(before);

  await inApp(page, (app) => app.controls.hide(["import"]));
  expect(await drop(page, { "people.csv": people })).toBe(false);
});

test("a plane is noticed, imported in metres, experimented on, and one run opened", async ({
  page,
  context,
  expectError,
}) => {
  expectError(refusal);
  await drop(page, {
    "masts.csv": "id,x,y,radius,cpu,rent\nA,200,300,150,2,3\nA2,200,300,150,2,3\nB,800,650,150,2,10\n",
    "users.csv": "id,x,y,cpu\np,260,380,1\np2,200,450,1\nq,760,620,1\nr,500,950,1\n",
  });
  const dialog = dialogOf(page);
  await expect(dialog).toContainText("seem to be x and y on a plane");
  await dialog.getByRole("button", { name: "Read x and y as metres on a plane" }).first().click();
  await expect(dialog.getByLabel("Positions").last()).toHaveValue("plane");
  await expect(dialog).toContainText("3 servers on 2 positions");
  await dialog.getByRole("button", { name: "Merge the servers on each position" }).click();
  expect((await confirm(page, "2 servers and 4 users")).stats.allocated).toBe(3);

  await (await openDrawer(page, "compare")).getByRole("button", { name: "Experiment on this map" }).click();
  await expect(page.locator("#population")).toContainText("2 servers and 4 users");
  await expect(page.locator("#size")).toContainText("on 8 instances");
  await page.getByLabel("Experiment", { exact: true }).selectOption("own");
  await page.getByLabel("Vary").selectOption("maxPrice");
  await expect(page.getByText("is the same instance")).toBeVisible();
  await expect(page.getByRole("checkbox", { name: "MCF" })).toBeHidden();
  await page.getByLabel("Values").fill("2 8 100");
  await page.getByLabel("Repeats").fill("1");
  await page.getByLabel("Time limit").fill("30");
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(page.locator("#state")).toHaveText("done");
  await page.reload();
  await expect(page.locator(".line-chart", { hasText: "Total price" })).toBeVisible();

  await page.locator("#single-runs").getByLabel("Cap on the price").selectOption("8");
  await expect(page.getByRole("row", { name: "Optimal" })).toContainText("2 of 4");
  const opened = context.waitForEvent("page");
  await page.getByRole("link", { name: "Open Optimal's run" }).click();
  const run = await opened;
  expect((await settled(run)).stats).toMatchObject({ allocated: 2, serversUsed: 1 });
  expect((await featuresOf(run, "server"))[1].properties).toMatchObject({ x: 800, y: 650, price: 10 });
});

test("a trace is noticed, and handed over as movement", async ({ page }) => {
  const fixes = [0, 1, 2].flatMap((minute) =>
    [7, 9].map((cab) => `${cab},2021-05-04 08:0${minute}:00,144.96${cab}${minute},-37.813${minute}`),
  );
  await drop(page, { "cabs.txt": fixes.join("\n") });
  await expect(dialogOf(page)).toContainText("repeat over time");
  await dialogOf(page).getByRole("button", { name: "Import as movement" }).click();
  await expect(page.getByRole("dialog", { name: "Import movement" })).toContainText("2 users");
});

test("walks without times become movement on request, and a trace's index file stops nothing", async ({
  page,
  expectError,
}) => {
  expectError(refusal);
  const walk = (lon) => `Latitude,Longitude\n-37.8131,${lon}1\n-37.8135,${lon}5\n-37.8139,${lon}9\n`;
  await drop(page, {
    "_cabs.txt": '<cab id="a"/>\n',
    "usersLocation_1.csv": walk(144.962),
    "usersLocation_2.csv": walk(144.964),
  });
  await dialogOf(page).getByLabel("Import as").first().selectOption("Movement");
  const dialog = page.getByRole("dialog", { name: "Import movement" });
  await expect(dialog).toContainText("2 users, 6 fixes");
  await expect(dialog).toContainText("Left out 1 file: _cabs.txt");
});
