import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findOnPath } from "../../scripts/lib/find.mjs";
import { output } from "../../scripts/lib/run.mjs";
import { temporaryFolder } from "../../scripts/lib/temporary.mjs";

/**
 * CBC with its default settings, on one thread, if it is on PATH.
 * @param {"lp" | "mps"} [format]
 * @returns {import("./program.mjs").Peer | undefined}
 */
export function cbcPeer(format = "mps") {
  const cbc = findOnPath("cbc");
  if (!cbc) return undefined;
  return {
    name: "CBC",
    format,
    solve(program, seconds, start) {
      const cwd = temporaryFolder();
      writeFileSync(join(cwd, `model.${format}`), program);
      writeFileSync(join(cwd, "start.txt"), start.map((name, i) => `${i} ${name} 1\n`).join(""));
      const settings = ["timeMode", "elapsed", "seconds", `${seconds}`];
      if (start.length > 0) settings.push("mipstart", "start.txt");
      const log = output(cbc, [`model.${format}`, ...settings, "solve", "solution", "solution.txt"], { cwd });
      if (!existsSync(join(cwd, "solution.txt"))) throw new Error(`CBC wrote no solution:\n${log}`);
      return { ...readSolution(readFileSync(join(cwd, "solution.txt"), "utf8")), ...readTimes(log) };
    },
  };
}

/** @param {string} text a status line, then "index name value cost" for each variable */
function readSolution(text) {
  const [status, ...lines] = text.trim().split("\n");
  if (!/^(Optimal|Stopped on time)/.test(status)) throw new Error(`CBC ended with: ${status}`);
  const rows = status.includes("no integer solution") ? [] : lines.map((line) => line.trim().split(/\s+/));
  const chosen = rows.filter(([, , value]) => Number(value) > 0.5).map(([, name]) => name);
  return { chosen, proven: status.startsWith("Optimal") };
}

/**
 * Takes CBC's own clock, which leaves out starting the process and ticks in hundredths of a second.
 * @param {string} log
 */
function readTimes(log) {
  const total = /Time \(Wallclock seconds\):\s+([\d.]+)/.exec(log) ?? /\(Wallclock seconds\):\s+([\d.]+)/.exec(log);
  if (!total) throw new Error(`CBC's log gives no time:\n${log}`);
  const last = [...log.matchAll(/Integer solution of .*\(([\d.]+) seconds\)/g)].at(-1) ?? total;
  const totalMs = Math.max(5, 1000 * Number(total[1]));
  return { totalMs, foundMs: Math.min(totalMs, 1000 * Number(last[1])) };
}
