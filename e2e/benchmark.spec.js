import { execFileSync } from "node:child_process";
import { binary } from "../scripts/lib/build.mjs";
import { seriousViolations } from "./support/axe.js";
import { openJavaScript, writeCode } from "./support/code.js";
import { figuresOf } from "./support/map.js";
import { expect, test } from "./support/test.js";

test("my algorithm is scored among the built-in ones, and its worst instance opens beside Optimal", async ({
  page,
}) => {
  await openJavaScript(page);
  await writeCode(
    page,
    `function allocate(p) {
      if (p.demand.length === 700) throw new Error("too many");
      const first = p.covering.findIndex((servers, user) => servers.some((s) => fits(p, user, s)));
      return p.covering.map((servers, user) => (user === first ? servers.find((s) => fits(p, user, s)) : null));
    }
    const fits = (p, user, s) => p.demand[user].every((need, k) => need <= p.capacity[s][k]);`,
  );
  await page.getByLabel("Name of the algorithm").fill("Only one");
  await expect.poll(async () => (await figuresOf(page)).allocated).toBe(1);
  await page.getByRole("link", { name: "Score it on the benchmark" }).click();

  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Benchmark stand-in-1");
  await expect(page.getByText("not those of eua-1")).toBeVisible();
  await page.getByRole("button", { name: "Score it" }).click();
  await expect(page.locator("#mine")).toContainText("Legal answers: 23 of 24");
  await expect(page.locator(".remarks")).toHaveText(
    "stand-in-u0700-1 counts as serving nobody: line 2: Error: too many",
  );
  const rows = page.locator("#standings tbody tr");
  await expect(rows.filter({ hasText: "MCF" })).toBeVisible();
  await expect(rows.last()).toContainText("Only one");
  expect(await seriousViolations(page)).toEqual([]);

  const [answers] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Answers" }).click(),
  ]);
  const args = ["benchmark", "score", "stand-in-1", "--answers", await answers.path(), "--format", "json"];
  const { summary } = JSON.parse(execFileSync(binary("eua"), args, { stdio: "pipe" }));
  await expect(rows.last()).toContainText(`${summary.usersGap.toFixed(2)}%`);

  await page.getByRole("link", { name: "Open it on the map, beside Optimal" }).click();
  await expect(page.locator("#notices")).toContainText("On stand-in-u0700-1, the optimum is 436 users on 63 servers");
  await expect(page.locator(".code-fault")).toContainText("too many");
  await expect(page.locator("#second-map")).toBeVisible();
  await page.getByRole("link", { name: "Back to the benchmark" }).click();
  await expect(rows.last()).toContainText("Only one");
});
