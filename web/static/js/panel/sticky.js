// The algorithm switch, or a lab's own, and the figures stay at the top of the panel.
// The styles need their heights, so that what is scrolled to does not land beneath them.

import { byId } from "../ui/dom.js";

function parts() {
  const body = byId("panel-body");
  const switcher = body.querySelector("#lab-algorithm > .switch") ?? body.querySelector(".switch");
  return { switch: /** @type {HTMLElement} */ (switcher), figures: byId("figures") };
}

export function measureStickyParts() {
  const heights = Object.entries(parts()).map(([name, { offsetHeight }]) => [`--${name}-height`, `${offsetHeight}px`]);
  for (const [property, height] of heights) byId("panel-body").style.setProperty(property, height);
}

export function followStickyParts() {
  const sizes = new ResizeObserver(measureStickyParts);
  for (const part of Object.values(parts())) sizes.observe(part);
}
