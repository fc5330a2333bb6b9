import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { output } from "../../scripts/lib/run.mjs";
import { temporaryFolder } from "../../scripts/lib/temporary.mjs";

/**
 * @typedef {"servers" | "price" | "moves"} Cost
 * @typedef {object} Question
 * @property {string} title
 * @property {Cost[]} minimise
 * @property {string[]} flags the question as `eua solve` and `eua export` take it
 * @property {number} [serve]
 *
 * @typedef {{geometry: {coordinates: number[]}, properties: {kind: string, price: number}}} Feature
 */

/**
 * @param {string} title
 * @param {Cost[]} minimise
 * @param {Record<string, number | string>} [more] further flags
 * @returns {Question}
 */
export function question(title, minimise, more = {}) {
  const flags = Object.entries({ minimise: minimise.join(), ...more }).map(([flag, value]) => `--${flag}=${value}`);
  return { title, minimise, flags, serve: /** @type {number | undefined} */ (more.serve) };
}

/**
 * Writes what MCF did when everyone stood some 25 m further north, and returns the file's path.
 * @param {string} eua the program's path
 * @param {string} scenario GeoJSON
 */
export function earlierResult(eua, scenario) {
  /** @type {{features: Feature[]}} */
  const before = JSON.parse(scenario);
  for (const { geometry, properties } of before.features) {
    if (properties.kind === "user") geometry.coordinates[1] += 0.000225;
  }
  const path = join(temporaryFolder(), "earlier.json");
  writeFileSync(path, output(eua, ["solve", "--format=json", "-"], { input: JSON.stringify(before) }));
  return path;
}

/**
 * A planner's questions, with caps in proportion to the scenario, whose servers all have prices.
 * @param {string} eua the program's path
 * @param {string} scenario GeoJSON
 */
export function questionsFor(eua, scenario) {
  /** @type {{features: Feature[]}} */
  const { features } = JSON.parse(scenario);
  const servers = features.filter(({ properties }) => properties.kind === "server");
  const money = servers.reduce((sum, { properties }) => sum + properties.price, 0);
  const from = earlierResult(eua, scenario);
  return [
    question("25% of the servers", ["servers"], { "max-servers": Math.round(servers.length / 4) }),
    question("50% of the servers", ["servers"], { "max-servers": Math.round(servers.length / 2) }),
    question("the lowest bill", ["price"]),
    question("33% of the money", ["price"], { "max-price": Math.round(money / 3) }),
    question("40% of the users", ["price"], { serve: Math.round(0.4 * (features.length - servers.length)) }),
    question("moves, then servers", ["moves", "servers"], { from }),
    question("servers, then moves", ["servers", "moves"], { from }),
  ];
}
