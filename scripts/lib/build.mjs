import { copyFileSync, mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import { root, run } from "./run.mjs";

/** Each program's name and its Go package. */
export const programs = { "eua-web": "./cmd/web", eua: "./cmd/eua" };

/** @typedef {keyof typeof programs} Program */

/** Copies Leaflet from node_modules to where the Go build embeds it. */
export function vendorLeaflet() {
  const target = join(root, "web/static/vendor/leaflet");
  mkdirSync(target, { recursive: true });
  for (const file of ["dist/leaflet.js", "dist/leaflet.css", "LICENSE"]) {
    copyFileSync(join(root, "node_modules/leaflet", file), join(target, basename(file)));
  }
}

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
 */
export function build(program) {
  if (program === "eua-web") vendorLeaflet();
  run("go", ["build", "-o", binary(program), programs[program]]);
  return binary(program);
}
