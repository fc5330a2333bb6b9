import { svg } from "./dom.js";

/** Series differ in marker as well as in colour. Each is a path around its centre. */
const MARKERS = [
  "m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0",
  "m-2.9-2.9h5.8v5.8h-5.8z",
  "m0-4l3.7 6.6h-7.4z",
  "m0-4l4 4-4 4-4-4z",
  "m0 4l3.7-6.6h-7.4z",
  "m-3-3l6 6m0-6l-6 6",
  "m-4 0h8m-4-4v8",
];

/** How many colours css/line-chart.css defines. */
const COLOURS = 12;

/**
 * One series: its line, and optionally markers and vertical bars.
 * @param {number} look
 * @param {{x: number, y: number, low?: number, high?: number}[]} pixels
 * @param {{x: number, y: number}[]} marked
 */
export function seriesMarks(look, pixels, marked) {
  /** @param {{x: number, y: number}} point */
  const at = (point) => `${point.x.toFixed(1)} ${point.y.toFixed(1)}`;
  const bars = pixels.map(({ x, low, high }) =>
    low === undefined || high === undefined ? "" : `M${at({ x, y: low })}V${high.toFixed(1)}`,
  );
  return svg(
    "g",
    { class: `chart-series look-${look % COLOURS}` },
    svg("path", { class: "chart-bars", d: bars.join("") }),
    svg("path", { class: "chart-line", d: pixels.map((point, i) => (i ? "L" : "M") + at(point)).join("") }),
    svg("path", {
      class: "chart-markers",
      d: marked.map((point) => `M${at(point)}${MARKERS[look % MARKERS.length]}`).join(""),
    }),
  );
}

/**
 * A short stretch of a series' line, for a legend.
 * @param {number} look
 */
export function swatch(look) {
  const ends = [1, 25].map((x) => ({ x, y: 6 }));
  return svg("svg", { width: 26, height: 12, "aria-hidden": "true" }, seriesMarks(look, ends, [{ x: 13, y: 6 }]));
}
