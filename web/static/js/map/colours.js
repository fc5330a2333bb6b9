import { Value } from "../core/signal.js";
import { el } from "../ui/dom.js";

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
  "gained",
  "lost",
  "tiles",
]);

/** @typedef {Record<typeof names[number], string>} Colours `tiles` is the filter that tints the basemap */

/** @param {Element} element */
function coloursAt(element) {
  const style = getComputedStyle(element);
  const entries = names.map((name) => [name, style.getPropertyValue(`--map-${name}`).trim()]);
  return /** @type {Colours} */ (Object.fromEntries(entries));
}

/** The theme's --map-… colours, for canvases. */
export const colours = new Value(coloursAt(document.documentElement));

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
  colours.set(coloursAt(document.documentElement));
});

/** The light theme's, whatever the page's is. */
export function lightColours() {
  const probe = document.body.appendChild(el("div", { class: "light-theme", hidden: true }));
  const light = coloursAt(probe);
  probe.remove();
  return light;
}
