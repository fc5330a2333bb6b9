// npm run dev [-- FLAGS]: serves the page from its sources, and rebuilds when Go or templ files change.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { binary, build, goTool } from "./lib/build.mjs";
import { installPackages } from "./lib/install.mjs";
import { Failure, main, onStop, root } from "./lib/run.mjs";
import { temporaryFolder } from "./lib/temporary.mjs";

const pollMs = 400;
const pageSources = join(root, "web/static");

/**
 * The time of each file that is compiled in. Polling sees what a watcher can miss, such as
 * an editor that saves by renaming.
 */
function sourceTimes() {
  const below = (/** @type {string} */ folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((file) => join(root, folder, file));
  const files = [
    join(root, "go.mod"),
    ...["cmd", "data", "internal", "sim", "solver", "web/templates"].flatMap(below),
    ...below("web/static").filter((file) => file.endsWith(".go")),
  ].filter((file) => !/_test\.go$|_templ\.go$|testdata|~$/.test(file.slice(root.length)) && basename(file)[0] !== ".");
  return new Map(
    files.flatMap((file) => {
      const stats = statSync(file, { throwIfNoEntry: false });
      return stats?.isFile() ? [[file, stats.mtimeMs]] : [];
    }),
  );
}

/** @type {{child: import("node:child_process").ChildProcess, program: string} | undefined} */
let serving;

async function stopServer() {
  if (!serving) return;
  const { child, program } = serving;
  serving = undefined;
  if (child.exitCode === null && child.signalCode === null) {
    child.kill("SIGTERM");
    await once(child, "exit");
  }
  rmSync(program, { force: true });
}

/** @param {string[]} changed */
async function rebuild(changed) {
  if (changed.some((file) => file.endsWith(".templ"))) goTool("templ", "generate");
  // Each build has a place of its own, since Windows cannot replace a running program.
  const program = build("eua-web", join(temporaryFolder(), basename(binary("eua-web"))));
  await stopServer();
  const flags = ["--source", pageSources, ...process.argv.slice(2)];
  serving = { program, child: spawn(program, flags, { cwd: process.env.INIT_CWD, stdio: "inherit" }) };
}

await main(async () => {
  installPackages("runtime");
  let stopped = false;
  onStop(() => (stopped = true));
  console.error("Scripts and styles show on reload. A change to Go or templ rebuilds the server.");
  for (let built = new Map(); !stopped; await setTimeout(pollMs)) {
    const present = sourceTimes();
    const changed = [...present.keys(), ...built.keys()].filter((file) => present.get(file) !== built.get(file));
    built = present;
    if (changed.length === 0) continue;
    console.error("Building…");
    await rebuild(changed).catch((error) => {
      if (!(error instanceof Failure)) throw error;
      console.error(`The build failed. ${serving ? "The last one still serves." : "Waiting for a change."}`);
    });
  }
  await stopServer();
});
