import { parseArgs } from "node:util";
import { Failure } from "./run.mjs";

/**
 * Node's parseArgs, but --help and a wrong flag are answered with the usage.
 * @template {import("node:util").ParseArgsConfig} T
 * @param {string} usage
 * @param {T} config
 */
export function parseFlags(usage, config) {
  if (process.argv.includes("--help")) {
    console.log(usage);
    process.exit(0);
  }
  try {
    return parseArgs(config);
  } catch (error) {
    throw new Failure(`${error instanceof Error ? error.message : error}\n\n${usage}`);
  }
}
