import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findOnPath } from "../../scripts/lib/find.mjs";
import { output } from "../../scripts/lib/run.mjs";
import { temporaryFolder } from "../../scripts/lib/temporary.mjs";

/**
 * SCIP with its default settings, which use one thread, if it is on PATH.
 * @returns {import("./program.mjs").Peer | undefined}
 */
export function scipPeer() {
  const scip = findOnPath("scip");
  if (!scip) return undefined;
  const cwd = temporaryFolder();
  return {
    name: `SCIP ${/version ([\d.]+)/.exec(output(scip, ["--version"]))?.[1]}`,
    format: "mps",
    solve(program, seconds, start) {
      writeFileSync(join(cwd, "model.mps"), program);
      writeFileSync(join(cwd, "start.sol"), start.map((name) => `${name} 1\n`).join(""));
      const read = start.length > 0 ? "read model.mps read start.sol" : "read model.mps";
      const log = output(scip, ["-c", `${read} set limits time ${seconds} optimize write solution best.sol quit`], {
        cwd,
      });
      const [, status, time] = /^SCIP Status +: (.*)\nSolving Time \(sec\) +: ([\d.]+)/m.exec(log) ?? [];
      if (!/optimal solution found|time limit reached/.test(status)) throw new Error(`SCIP failed:\n${log}`);
      const values = [...readFileSync(join(cwd, "best.sol"), "utf8").matchAll(/^([xym][\d_]+) +(\S+)/gm)];
      const chosen = values.filter(([, , value]) => Number(value) > 0.5).map(([, name]) => name);
      // Its own clock leaves out starting and reading, and ticks in hundredths of a second.
      const totalMs = Math.max(5, 1000 * Number(time));
      return { chosen, proven: status.includes("optimal"), foundMs: totalMs, totalMs };
    },
  };
}
