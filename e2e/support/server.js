import { spawn } from "node:child_process";
import { binary } from "../../scripts/lib/build.mjs";
import { temporaryFolder } from "../../scripts/lib/temporary.mjs";

const startTimeoutMs = 60_000;
const stopTimeoutMs = 20_000;

/** @type {Set<import("node:child_process").ChildProcess>} */
const running = new Set();

// Ahead of the listener that removes their state folders.
process.prependListener("exit", () => {
  for (const child of running) child.kill("SIGKILL");
});

/**
 * Starts the built simulator on loopback. It runs on the stand-in dataset unless
 * `args` has --data or `env` has EUA_DATA, and never downloads. Place search is off unless `args` has --places.
 * @param {object} [options]
 * @param {string[]} [options.args] further flags
 * @param {Record<string, string>} [options.env] further variables; the caller's own EUA_* are left out
 * @param {number} [options.port] by default, any free one
 * @param {string} [options.state] by default, a temporary folder that lasts until this process ends
 * @param {string} [options.program] by default, bin/eua-web
 * @param {string[]} [options.prefix] arguments that come before the simulator's flags
 * @param {string} [options.cwd]
 */
export async function startServer({
  args = [],
  env = {},
  port = 0,
  state = temporaryFolder(),
  program,
  prefix = [],
  cwd,
} = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("EUA_"));
  const hasData = "EUA_DATA" in env || args.some((arg) => /^--data(=|$)/.test(arg));
  let log = "";

  /** @param {number} at */
  async function launch(at) {
    const flags = ["--addr", `127.0.0.1:${at}`, "--state", state, ...(hasData ? [] : ["--offline"]), ...args];
    const child = spawn(program ?? binary("eua-web"), [...prefix, ...flags], {
      cwd,
      env: { ...Object.fromEntries(inherited), EUA_PLACES: "none", ...env },
    });
    running.add(child);
    child.once("exit", () => running.delete(child));
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (log += text));
    return { child, url: await addressOf(child, () => log) };
  }

  let { child, url } = await launch(port);
  const server = {
    url,
    state,
    port: Number(new URL(url).port),
    get pid() {
      return child.pid;
    },
    /** All that the server has printed, across restarts. */
    log: () => log,
    /**
     * Resolves with the exit status, or null if the signal killed it.
     * @param {NodeJS.Signals} [signal]
     */
    stop: (signal = "SIGTERM") => stop(child, signal),
    /**
     * Stops the server if it still runs, and starts it on the same port and state.
     * @param {NodeJS.Signals} [signal]
     */
    async restart(signal) {
      await server.stop(signal);
      ({ child } = await launch(server.port));
    },
  };
  return server;
}

/**
 * @param {import("node:child_process").ChildProcessWithoutNullStreams} child
 * @param {() => string} log
 * @returns {Promise<string>}
 */
function addressOf(child, log) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => child.kill("SIGKILL"), startTimeoutMs);
    let printed = "";
    child.stdout.on("data", (text) => {
      printed += text;
      const url = /EUA Lab is at (http:\/\/[^\s/]+)[\s/]/.exec(printed)?.[1];
      if (!url) return;
      clearTimeout(timer);
      resolve(url);
    });
    child.once("error", reject);
    child.once("close", (status, signal) => {
      clearTimeout(timer);
      reject(new Error(`the server ended (${signal ?? status}) before it gave its address:\n${log()}`));
    });
  });
}

/**
 * @param {import("node:child_process").ChildProcess} child
 * @param {NodeJS.Signals} signal
 * @returns {Promise<number | null>}
 */
function stop(child, signal) {
  if (!running.has(child)) return Promise.resolve(child.exitCode);
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      child.kill("SIGKILL");
      reject(new Error(`the server still ran ${stopTimeoutMs} ms after ${signal}`));
    }, stopTimeoutMs);
    child.once("exit", (status) => {
      clearTimeout(timer);
      // A process that it left behind would hold these open, and with them the test.
      setTimeout(() => [child.stdout, child.stderr].map((stream) => stream?.destroy()), 1000).unref();
      resolve(status);
    });
    child.kill(signal);
  });
}
