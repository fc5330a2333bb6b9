import { seriesMarks, swatch } from "./chart-marks.js";
import { linearScale, logScale } from "./chart-scale.js";
import { el, svg } from "./dom.js";

/**
 * @typedef {object} Series
 * @property {string} label
 * @property {{x: number, y: number, low?: number, high?: number}[]} points ascending in x; low and high draw a bar
 * @property {number} [look] picks colour, dashes and marker; by default the series' place in the list
 */

/**
 * @typedef {object} ChartOptions
 * @property {string} title names what the y axis shows
 * @property {string} xLabel
 * @property {number} [height] in pixels, 220 by default; the width is the container's
 * @property {boolean} [logY] a logarithmic y axis
 * @property {boolean} [fromZero] the y axis includes 0
 */

const MARGIN = { left: 44, right: 16, top: 8, bottom: 36 };
/** A longer series gets a marker on its last point alone. */
const MOST_MARKERS = 30;
const number = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });

/**
 * A line chart that follows its container's width. Pointing at it, or the arrow
 * keys, put the values at one x in the legend. It needs css/line-chart.css.
 */
export class LineChart {
  element = el("figure", { class: "line-chart" });
  #canvas = svg("svg", { role: "img", tabindex: 0 });
  #legend = el("ul");
  #options;
  /** @type {Series[]} */
  #series = [];
  /** @type {[number, number] | undefined} */
  #xRange;
  /** @type {number | undefined} the x whose values the legend shows */
  #cursor;
  /** @type {(x: number) => number} */
  #toPixel = (x) => x;
  #width = 0;

  /** @param {ChartOptions} options */
  constructor(options) {
    this.#options = { height: 220, ...options };
    this.#canvas.setAttribute("height", String(this.#options.height));
    this.element.append(el("figcaption", null, options.title), this.#canvas, this.#legend);
    this.#listen();
    new ResizeObserver(([entry]) => {
      if (entry.contentRect.width === this.#width) return;
      this.#width = entry.contentRect.width;
      // Drawing can change the legend's height, which an observer may not do in its own frame.
      requestAnimationFrame(() => this.#draw());
    }).observe(this.element);
  }

  /**
   * @param {Series[]} series
   * @param {[number, number]} [xRange] keeps the x axis still while points arrive
   */
  update(series, xRange) {
    this.#series = series;
    this.#xRange = xRange;
    this.#draw();
  }

  #listen() {
    const canvas = this.#canvas;
    /** @param {PointerEvent} event */
    const point = (event) => {
      /** @param {number} x */
      const distance = (x) => Math.abs(canvas.getBoundingClientRect().left + this.#toPixel(x) - event.clientX);
      const xs = this.#xs();
      this.#moveCursor(xs.reduce((best, x) => (distance(x) < distance(best) ? x : best), xs[0]));
    };
    canvas.addEventListener("pointermove", point);
    canvas.addEventListener("pointerdown", point);
    canvas.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && this.#moveCursor(undefined));
    canvas.addEventListener("focus", () => this.#legend.setAttribute("aria-live", "polite"));
    canvas.addEventListener("blur", () => {
      this.#legend.removeAttribute("aria-live");
      this.#moveCursor(undefined);
    });
    canvas.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!step) return;
      event.preventDefault();
      event.stopPropagation();
      const xs = this.#xs();
      const place = this.#cursor === undefined ? (step > 0 ? 0 : -1) : (xs.indexOf(this.#cursor) + step) % xs.length;
      this.#moveCursor(xs.at(place));
    });
  }

  #xs() {
    return [...new Set(this.#series.flatMap(({ points }) => points.map(({ x }) => x)))].sort((a, b) => a - b);
  }

  /** @param {number | undefined} x */
  #moveCursor(x) {
    if (x === this.#cursor) return;
    this.#cursor = x;
    this.#draw();
  }

  #scales() {
    const { logY, fromZero, height } = this.#options;
    const xs = this.#xs();
    let [low, high] = fromZero && !logY ? [0, 0] : [Infinity, -Infinity];
    for (const { y } of this.#series.flatMap(({ points }) => points)) {
      if (y > 0 || !logY) [low, high] = [Math.min(low, y), Math.max(high, y)];
    }
    if (low > high) [low, high] = logY ? [1, 10] : [0, 1];
    const [left, right] = this.#xRange ?? [xs[0] ?? 0, xs.at(-1) ?? 1];
    return {
      x: linearScale(left, right, Math.max(2, this.#width / 80), false),
      y: logY ? logScale(low, high) : linearScale(low, high, Math.max(2, height / 50), true),
    };
  }

  #draw() {
    const { title, xLabel, height } = this.#options;
    const scales = this.#scales();
    const right = Math.max(this.#width - MARGIN.right, MARGIN.left);
    const bottom = height - MARGIN.bottom;
    this.#toPixel = (x) => MARGIN.left + scales.x.share(x) * (right - MARGIN.left);
    const px = this.#toPixel;
    /** @param {number} y the end of a bar may lie beyond the axis, and is cut there */
    const py = (y) => bottom - Math.min(1, Math.max(0, scales.y.share(y))) * (bottom - MARGIN.top);
    const cursor = this.#cursor;

    this.#canvas.replaceChildren(
      svg("path", { class: "chart-grid", d: scales.y.ticks.map((y) => `M${MARGIN.left} ${py(y)}H${right}`).join("") }),
      svg("path", { class: "chart-cursor", d: cursor === undefined ? "" : `M${px(cursor)} ${MARGIN.top}V${bottom}` }),
      ...scales.y.ticks.map((y) => svg("text", { x: MARGIN.left - 7, y: py(y) + 4, class: "end" }, number.format(y))),
      ...scales.x.ticks.map((x) => svg("text", { x: px(x), y: bottom + 16 }, number.format(x))),
      svg(
        "text",
        { x: (MARGIN.left + right) / 2, y: height - 4 },
        cursor === undefined ? xLabel : `${xLabel}: ${cursor.toLocaleString("en")}`,
      ),
      // The first series lies on top.
      ...this.#series
        .map(({ points, look }, i) => {
          const pixels = points.map(({ x, y, low, high }) => ({
            x: px(x),
            y: py(y),
            ...(low !== undefined && high !== undefined && { low: py(low), high: py(high) }),
          }));
          return seriesMarks(look ?? i, pixels, pixels.length > MOST_MARKERS ? pixels.slice(-1) : pixels);
        })
        .reverse(),
    );
    this.#canvas.setAttribute("aria-label", `${title} by ${xLabel}. ${this.#series.map(describe).join(" ")}`);
    this.#legend.classList.toggle(
      "long-names",
      this.#series.some(({ label }) => label.length > 11),
    );
    this.#legend.replaceChildren(...this.#series.map((series, i) => legendEntry(series, i, cursor)));
  }
}

/** @param {Series} series */
function describe({ label, points }) {
  const ends = [points[0], points.at(-1)].map((p) => p && `${number.format(p.y)} at ${number.format(p.x)}`);
  return points.length ? `${label}: from ${ends[0]} to ${ends[1]}.` : `${label}: nothing yet.`;
}

/**
 * @param {Series} series
 * @param {number} place
 * @param {number | undefined} cursor
 */
function legendEntry({ label, points, look }, place, cursor) {
  const point = points.find(({ x }) => x === cursor);
  return el("li", null, swatch(look ?? place), label, el("b", null, point && number.format(point.y)));
}
