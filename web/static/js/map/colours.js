import { Value } from "../core/signal.js";

const names = /** @type {const} */ ([
  "ground",
  "street",
  "river",
  "label",
  "edge",
  "cloud",
  "uncovered",
  "server",
  "idle",
  "highlight",
  "selected",
  "halo",
]);

/** @typedef {Record<typeof names[number], string>} Colours */

function read() {
  const style = getComputedStyle(document.documentElement);
  const entries = names.map((name) => [name, style.getPropertyValue(`--map-${name}`).trim()]);
  return /** @type {Colours} */ (Object.fromEntries(entries));
}

/** The theme's --map-… colours, for canvases. */
export const colours = new Value(read());

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => colours.set(read()));
