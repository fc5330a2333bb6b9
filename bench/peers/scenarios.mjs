import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { output, root } from "../../scripts/lib/run.mjs";

/** @typedef {{name: string, load: () => string}} Scenario */

const shared = join(root, "../shared");

/** Users, per cent of the towers, mean capacity and demand set: points across the paper's three experiments. */
const shapes = [
  ...[100, 200, 300, 400, 500, 600, 800, 1000].map((users) => [users, 50, 35]),
  ...[10, 30, 70, 100].map((percent) => [500, percent, 35]),
  ...[45, 60, 75].map((capacity) => [500, 50, capacity]),
  ...["same", "skewed", "wide"].map((demands) => [500, 50, 35, demands]),
  [300, 50, 35, "many"],
  [816, 100, 35],
];

/** The folder of the dataset that fresh scenarios are drawn from. Without one they use the stand-in. */
export function datasetFolder() {
  return process.env.EUA_DATA || [join(shared, "eua-dataset")].find(existsSync);
}

/**
 * @param {string} path
 * @returns {Scenario}
 */
export function fromFile(path) {
  return { name: basename(path, ".geojson"), load: () => readFileSync(path, "utf8") };
}

/** The reference scenarios, if they lie beside the repository. */
export function referenceScenarios() {
  const folder = join(shared, "scenarios");
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(".geojson")) : [];
  return files.map((file) => fromFile(join(folder, file)));
}

/**
 * One scenario of each shape, named as the reference ones are, plus its seed.
 * @param {string} eua the program's path
 * @param {number} firstSeed
 * @returns {Scenario[]}
 */
export function freshScenarios(eua, firstSeed) {
  const data = datasetFolder();
  return shapes.map(([users, percent, capacity, demands], i) => {
    const seed = firstSeed + i;
    const name = `u${`${users}`.padStart(4, "0")}-s${`${percent}`.padStart(3, "0")}-m${capacity}`;
    const flags = [`--users=${users}`, `--servers-percent=${percent}`, `--capacity=${capacity}`, `--seed=${seed}`];
    flags.push(`--demands=${demands ?? "paper"}`, data ? `--data=${data}` : "--offline");
    return { name: `${name}${demands ? `-${demands}` : ""}#${seed}`, load: () => output(eua, ["generate", ...flags]) };
  });
}
