/** @import { Curve } from "../../types/frontier.js" */
import { linearScale } from "../../ui/chart-scale.js";
import { el, fill, svg } from "../../ui/dom.js";
import { number } from "../../ui/format.js";

const [width, height] = [320, 190];
const [left, right, top, bottom] = [38, width - 10, 18, height - 32];

/**
 * Users served against a cap, with the bound as a band and MCF as a point.
 * @param {(index: number) => void} choose hears of the point nearest to a press or a drag
 */
export function curveChart(choose) {
  const [drawing, cursor] = [svg("g"), svg("g", { class: "curve-cursor" })];
  const canvas = svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img" }, drawing, cursor);
  /** @type {{x: number, y: number}[]} */
  let pixels = [];

  /** @param {PointerEvent} event */
  function point(event) {
    const box = canvas.getBoundingClientRect();
    const distances = pixels.map(({ x }) => Math.abs(x - ((event.clientX - box.left) / box.width) * width));
    choose(distances.indexOf(Math.min(...distances)));
  }
  canvas.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    canvas.setPointerCapture(event.pointerId);
    point(event);
  });
  canvas.addEventListener("pointermove", (event) => canvas.hasPointerCapture(event.pointerId) && point(event));

  return {
    element: el("figure", { class: "line-chart curve-chart" }, canvas),

    /** @param {Curve} curve */
    draw({ by, points, mcf, maxAllocated }) {
      const last = points[points.length - 1];
      const across = linearScale(0, Math.max(last.cap, mcf.cost), 5, false);
      const up = linearScale(0, Math.max(1, maxAllocated), 4, true);
      /** @param {number} cost */
      const x = (cost) => left + across.share(cost) * (right - left);
      /** @param {number} users */
      const y = (users) => bottom - up.share(users) * (bottom - top);
      pixels = points.map(({ cap, allocated }) => ({ x: x(cap), y: y(allocated) }));
      const found = pixels.map((at) => `${at.x},${at.y}`);
      const bounds = points.map((each) => `${x(each.cap)},${y(each.maxAllocated)}`);
      const axis = by === "price" ? "Budget" : "Servers";
      canvas.setAttribute("aria-label", `Users served by ${axis.toLowerCase()}, up to ${number(last.allocated)}.`);
      fill(
        drawing,
        svg("path", { class: "chart-grid", d: up.ticks.map((tick) => `M${left} ${y(tick)}H${right}`).join("") }),
        up.ticks.map((tick) => svg("text", { x: left - 6, y: y(tick) + 4, class: "end" }, number(tick))),
        across.ticks
          .filter((tick) => by === "price" || Number.isInteger(tick))
          .map((tick) => svg("text", { x: x(tick), y: bottom + 14 }, number(tick))),
        svg("text", { x: (left + right) / 2, y: height - 3 }, axis),
        svg("text", { x: 0, y: 9, class: "start" }, "Users served"),
        svg("polygon", { class: "curve-band", points: [...found, ...bounds.reverse()].join(" ") }),
        svg("polyline", { class: "curve-line", points: found.join(" ") }),
        svg("path", { class: "curve-mcf", d: `M${x(mcf.cost)} ${y(mcf.allocated)}m0-5l5 5-5 5-5-5z` }),
        svg("text", { x: Math.min(x(mcf.cost), right - 6), y: y(mcf.allocated) + 18 }, "MCF"),
      );
    },

    /** @param {number | undefined} index */
    mark(index) {
      const at = index === undefined ? undefined : pixels[index];
      fill(
        cursor,
        at && [svg("path", { d: `M${at.x} ${bottom}V${at.y}` }), svg("circle", { cx: at.x, cy: at.y, r: 5 })],
      );
    },
  };
}
