import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Failure, root, run } from "./run.mjs";

/** @param {string} path relative to the repository */
export const readJSON = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));

/** @param {string} name an installed package */
export const manifestOf = (name) => readJSON(`node_modules/${name}/package.json`);

/**
 * Installs the locked npm packages, unless they are there already.
 * @param {"runtime" | "all"} which the product needs only the runtime ones: the page's libraries
 */
export function installPackages(which) {
  const { dependencies, devDependencies } = readJSON("package.json");
  const wanted = Object.entries({ ...dependencies, ...(which === "all" ? devDependencies : {}) });
  const present = wanted.every(
    ([name, version]) =>
      existsSync(join(root, "node_modules", name, "package.json")) && manifestOf(name).version === version,
  );
  if (present) return;
  // npm is a batch file on Windows, which only a shell starts; its script runs anywhere.
  const npm = process.env.npm_execpath;
  if (!npm) throw new Failure("Packages are missing. Run npm ci first, or start this script through npm.");
  run(process.execPath, [npm, "ci", which === "all" ? "--include=dev" : "--omit=dev"]);
}

/**
 * Runs the command that an installed package provides.
 * @param {string} name the package
 * @param {string[]} args
 */
export function runPackage(name, ...args) {
  const [script] = Object.values(manifestOf(name).bin);
  run(process.execPath, [join(root, "node_modules", name, script), ...args]);
}
