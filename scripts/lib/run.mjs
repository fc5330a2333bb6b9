import { spawn, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The repository's root, where every command runs unless told otherwise. */
export const root = fileURLToPath(new URL("../..", import.meta.url));

/** An error whose message says all that the reader needs, so it is shown without a stack. */
export class Failure extends Error {}

/** @typedef {{cwd?: string, env?: Record<string, string | undefined>, input?: string}} RunOptions */

/**
 * Runs a program, without a shell, on this terminal. Throws unless it succeeds.
 * @param {string} program
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function run(program, args, options) {
  spawnChecked(program, args, "inherit", options);
}

/**
 * Like run, but returns the program's standard output.
 * @param {string} program
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function output(program, args, options) {
  return spawnChecked(program, args, "pipe", options);
}

/**
 * @param {string} program
 * @param {string[]} args
 * @param {"inherit" | "pipe"} stdio
 * @param {RunOptions} [options]
 */
function spawnChecked(program, args, stdio, { cwd = root, env, input } = {}) {
  const result = spawnSync(program, args, {
    cwd,
    input,
    stdio,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (result.error && "code" in result.error && result.error.code === "ENOENT") {
    const hint = program === "go" ? " Install it from https://go.dev/dl/." : "";
    throw new Failure(`${program} is not on PATH.${hint}`);
  }
  if (result.error) throw result.error;
  if (result.status !== 0) {
    const ending = result.signal ?? `status ${result.status}`;
    throw new Failure(`${[program, ...args].join(" ")} ended with ${ending}\n${result.stderr ?? ""}`.trim());
  }
  return result.stdout;
}

/**
 * Hands this terminal to a program and ends with its status. Signals are the
 * program's to handle, so that a server can stop gracefully.
 * @param {string} program
 * @param {string[]} args
 * @param {string} [cwd]
 */
export function handOver(program, args, cwd = root) {
  const child = spawn(program, args, { cwd, stdio: "inherit" });
  onStop((signal) => {
    // A terminal sends Ctrl-C to the program as well, and a second interrupt would cut its stop short.
    setTimeout(() => child.kill(signal), signal === "SIGINT" ? 3000 : 0).unref();
  });
  child.on("exit", (status) => process.exit(status ?? 1));
}

/**
 * Calls a function, in place of ending, when this process is told to stop or its parent ends.
 * @param {(signal: NodeJS.Signals) => void} stop
 */
export function onStop(stop) {
  process.on("SIGINT", stop).on("SIGTERM", stop);
  // npm passes a signal only to the shell that it runs scripts in, and some shells just end.
  const parent = process.ppid;
  const orphaned = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(orphaned);
    stop("SIGTERM");
  }, 200).unref();
}

/**
 * Runs a script's body, and turns a Failure into its message and exit status 1.
 * @param {() => unknown} body
 */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
