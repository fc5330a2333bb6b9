import { readFileSync } from "node:fs";
import { output } from "../../scripts/lib/run.mjs";

/**
 * The most resident memory that a process has had, in MB. macOS tells only what it has now.
 * @param {number} pid
 */
export function peakMegabytes(pid) {
  if (process.platform === "linux") {
    return (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) * 1024) / 1e6;
  }
  if (process.platform === "win32") {
    return Number(output("powershell", ["-NoProfile", "-Command", `(Get-Process -Id ${pid}).PeakWorkingSet64`])) / 1e6;
  }
  return (Number(output("ps", ["-o", "rss=", "-p", `${pid}`])) * 1024) / 1e6;
}
