import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findOnPath } from "../../scripts/lib/find.mjs";
import { output } from "../../scripts/lib/run.mjs";
import { temporaryFolder } from "../../scripts/lib/temporary.mjs";

/**
 * The `highs` program on one thread and with no gap allowed, if it is on PATH.
 * @returns {import("../peers/program.mjs").Peer | undefined}
 */
export function nativeHighsPeer() {
  const highs = findOnPath("highs");
  if (!highs) return undefined;
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, "options"), "threads = 1\nmip_rel_gap = 0\n");
  return {
    name: `HiGHS ${/version ([\d.]+)/.exec(output(highs, ["--version"]))?.[1]}`,
    format: "lp",
    solve(program, seconds, start) {
      writeFileSync(join(cwd, "model.lp"), program);
      const flags = ["--options_file=options", `--time_limit=${seconds}`, "--solution_file=solution.txt"];
      if (start.length > 0) {
        writeFileSync(join(cwd, "start.txt"), solutionFile(program, new Set(start)));
        flags.push("--read_solution_file=start.txt");
      }
      // Reaching the time limit is a warning, which ends it with status 1.
      const log = spawnSync(highs, [...flags, "model.lp"], { cwd, encoding: "utf8" }).stdout;
      const [, status, timing] = /^ +Status +(.+?)\s*$.*^ +Timing +([\d.]+)/ms.exec(log) ?? [];
      if (status !== "Optimal" && status !== "Time limit reached") throw new Error(`HiGHS failed:\n${log}`);
      const values = [...readFileSync(join(cwd, "solution.txt"), "utf8").matchAll(/^([xym][\d_]+) (\S+)/gm)];
      const chosen = values.filter(([, , value]) => Number(value) > 0.5).map(([, name]) => name);
      // Its own clock leaves out starting and reading, and ticks in hundredths of a second.
      const totalMs = Math.max(5, 1000 * Number(timing));
      return { chosen, proven: status === "Optimal", foundMs: totalMs, totalMs };
    },
  };
}

/**
 * Lists every variable, in the order in which HiGHS meets them.
 * @param {string} program
 * @param {Set<string>} ones
 */
function solutionFile(program, ones) {
  const names = new Set(program.replace(/^\\.*$/gm, "").match(/\b[xym]\d[\d_]*\b/g));
  const head = `Model status\nUnknown\n\n# Primal solution values\nFeasible\nObjective 0\n# Columns ${names.size}\n`;
  return head + [...names].map((name) => `${name} ${Number(ones.has(name))}\n`).join("");
}
