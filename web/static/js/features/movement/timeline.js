/** @import { Player } from "./player.js" */
import { el, svg } from "../../ui/dom.js";
import { count } from "../../ui/format.js";
import { clockOf } from "./clock.js";

/**
 * A trace's time slider, above a picture of when it is busy.
 * @param {Player} player
 * @param {AbortSignal} until
 */
export function timeline(player, until) {
  const slider = el("input", {
    type: "range",
    min: 0,
    "aria-label": "Time",
    oninput: () => player.seek(slider.valueAsNumber),
  });
  const busy = svg("path");
  const picture = svg("svg", { viewBox: "0 0 1 1", preserveAspectRatio: "none", "aria-hidden": true }, busy);
  const [now, most] = [el("strong"), el("span", { class: "muted small" })];
  const element = el("div", { class: "movement-timeline" }, el("p", null, now, most), picture, slider);

  /** @type {unknown} */
  let drawn;
  function show() {
    const summary = player.trace?.summary;
    element.hidden = !summary;
    if (!summary) return;
    if (drawn !== summary) {
      busy.setAttribute("d", skyline(summary.activity));
      most.textContent = `up to ${count(Math.max(...summary.activity), "user")}`;
      drawn = summary;
    }
    // Whole ticks, so that runs from different times still meet the same moments.
    const step = player.settings.get().traceTickSeconds;
    Object.assign(slider, { step, max: Math.ceil(summary.seconds / step) * step, value: player.seconds });
    now.textContent = clockOf(summary, player.seconds);
    slider.setAttribute("aria-valuetext", now.textContent);
  }
  player.progressed.on(show, until);
  player.settings.watch(show, until);
  return element;
}

/**
 * Bars side by side in a unit square.
 * @param {number[]} heights
 */
function skyline(heights) {
  const highest = Math.max(1, ...heights);
  return `M0 1${heights.map((height, i) => `V${1 - height / highest}H${(i + 1) / heights.length}`).join("")}V1z`;
}
