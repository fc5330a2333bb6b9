import { expect } from "@playwright/test";
import { openDrawer } from "./map.js";

/** Opens the Movement drawer with these settings by label, and returns its controls. */
export async function movement(page, settings = {}) {
  const drawer = await openDrawer(page, "movement");
  await drawer.getByText("seed and length").click();
  const clock = drawer.getByRole("status");
  const controls = {
    drawer,
    clock,
    press: (name) => drawer.getByRole("button", { name, exact: true }).click(),
    tick: async () => Number(/Tick (\d+)/.exec(await clock.textContent())?.[1] ?? 0),
    async set(values) {
      for (const [label, value] of Object.entries(values)) {
        const field = drawer.getByLabel(label).and(drawer.locator("input, select"));
        if (await field.evaluate(({ tagName }) => tagName === "SELECT")) await field.selectOption(value);
        else await field.fill(value).then(() => field.press("Enter"));
      }
    },
    /** A row of the table of runs. */
    figures: async (title) => {
      const row = drawer.getByRole("row").filter({ has: page.getByRole("rowheader", { name: title, exact: true }) });
      return (await row.getByRole("cell").allTextContents()).map((text) => Number(text.replace(",", "")));
    },
    async moreTicks(count) {
      await expect.poll(controls.tick).toBeGreaterThan((await controls.tick()) + count);
    },
    async playTo(tick) {
      await controls.set({ "Stop after": String(tick) });
      await controls.press("Play");
      await expect(clock).toContainText(`Tick ${tick} `, { timeout: 60_000 });
    },
  };
  await controls.set({ "Playback speed": "60", ...settings });
  return controls;
}
