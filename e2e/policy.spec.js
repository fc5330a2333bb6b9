import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { figuresOf, settled } from "./support/map.js";
import { expect, test } from "./support/test.js";

test("a local file, such as slides, can frame the map but no other page", async ({
  page,
  server,
  expectError,
}, info) => {
  expectError(/frame-ancestors/);
  const slides = info.outputPath("slides.html");
  const frames = ["/?embed", "/labs"].map(
    (path) => `<iframe src="${server.url}${path}" width="760" height="480"></iframe>`,
  );
  writeFileSync(slides, frames.join(""));
  await page.goto(pathToFileURL(slides).href);

  const [map, labs] = page.mainFrame().childFrames();
  await settled(map);
  expect((await figuresOf(map)).allocated).toBeGreaterThan(400);
  expect(labs.url()).not.toContain(server.url);
});

test("tiles load from a host whose first label is only partly a placeholder", async ({ page, ownServer }) => {
  const server = await ownServer({ args: ["--tiles", "https://basemaps-{s}.tiles.test/{z}/{x}/{y}.png"] });
  const tile = page.waitForResponse(/basemaps-[abc]\.tiles\.test/);
  await page.goto(server.url);
  expect((await tile).ok()).toBe(true);
  await settled(page);
});
