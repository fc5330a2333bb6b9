/** @import { Curve, Status } from "./types.js" */
import { el, fill } from "../ui/dom.js";
import { LineChart } from "../ui/line-chart.js";
import { downloadButton } from "./downloads.js";
import { singleRuns } from "./single-runs.js";
import { foldedGrid } from "./tables.js";

/** Fewer runs give intervals so wide that they would hide the curves. */
const fewestForBars = 4;

/**
 * One sweep's charts, single runs and tables.
 * @param {Status} first
 * @param {number} index which of its sweeps
 */
export function sweepView(first, index) {
  const { name, xLabel, values, metrics, held } = first.sweeps[index];
  const charts = metrics.map(({ label, log }) => new LineChart({ title: label, xLabel, logY: log, height: 250 }));
  const cards = metrics.map((metric, i) => {
    const stem = `${name}-${metric.name.replaceAll("_", "-")}`;
    const saves = ["svg", "png", "pdf"].map((type) =>
      downloadButton(first.id, `${stem}.${type}`, type.toUpperCase(), "link"),
    );
    return el("div", { class: "card" }, charts[i].element, el("div", { class: "saves small" }, saves));
  });
  const note = el("p", { class: "muted small" });
  const runs = singleRuns(first, first.sweeps[index]);
  const tables = el("div", { id: "tables" });

  return {
    element: el("div", { class: "stack" }, el("div", { class: "charts" }, cards), note, runs.element, tables),
    /** @param {Status} status */
    update({ sweeps, grids }) {
      const { curves } = sweeps[index];
      for (const [i, chart] of charts.entries()) {
        chart.update(
          curves.map((curve) => seriesOf(curve, i, !metrics[i].log)),
          [values[0], values[values.length - 1]],
        );
      }
      fill(
        note,
        `Held still: ${held}. Points are means. Bars are 95% intervals, drawn from ${fewestForBars} runs on.`,
        curves.some(cutOff) && " * Includes runs stopped at the time limit.",
      );
      runs.refresh();
      const folded = grids?.[name].map(foldedGrid) ?? [];
      fill(tables, folded.length > 0 && [el("h3", null, "Means and tests"), folded]);
    },
  };
}

/** @param {Curve} curve */
function cutOff({ cells }) {
  return cells.some(({ finished = 1 }) => finished < 1);
}

/**
 * @param {Curve} curve
 * @param {number} metric
 * @param {boolean} bars
 */
function seriesOf(curve, metric, bars) {
  const points = curve.cells.flatMap(({ x, runs, estimates }) => {
    if (!estimates) return [];
    const { mean, margin = 0 } = estimates[metric];
    return [{ x, y: mean, ...(bars && runs >= fewestForBars && { low: mean - margin, high: mean + margin }) }];
  });
  return { label: curve.label + (cutOff(curve) ? "*" : ""), look: curve.look, points };
}
