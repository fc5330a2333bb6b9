import { join } from "node:path";
import { vendorLibraries } from "./libraries.mjs";
import { root, run } from "./run.mjs";

/** Each program's name and its Go package. */
export const programs = { "eua-web": "./cmd/web", eua: "./cmd/eua" };

/** @typedef {keyof typeof programs} Program */

/**
 * Where build puts a program.
 * @param {Program} program
 */
export function binary(program) {
  return join(root, "bin", process.platform === "win32" ? `${program}.exe` : program);
}

/**
 * Builds a program for this machine and returns its path.
 * @param {Program} program
 * @param {string} [path]
 */
export function build(program, path = binary(program)) {
  if (program === "eua-web") vendorLibraries();
  run("go", ["build", "-o", path, programs[program]]);
  return path;
}

/** @param {string[]} args a tool pinned in tools/go.mod, and its arguments */
export function goTool(...args) {
  run("go", ["tool", "-modfile=tools/go.mod", ...args]);
}
