/** @import { Player } from "./player.js" */
/** @import { Series } from "./series.js" */
import { el, fill } from "../../ui/dom.js";
import { number } from "../../ui/format.js";
import { LineChart } from "../../ui/line-chart.js";

/** @type {{title: string, fromZero: boolean, value: (series: Series, tick: number) => number}[]} */
const measures = [
  { title: "Handovers so far", fromZero: true, value: ({ handoversSoFar }, tick) => handoversSoFar[tick] },
  { title: "Users served", fromZero: false, value: ({ samples }, tick) => samples[tick].allocated },
  { title: "Servers used", fromZero: false, value: ({ samples }, tick) => samples[tick].servers_used },
];

const mostPoints = 200;
/** The map gets the frames; the charts need only look alive. */
const redrawMs = 200;

/**
 * A table and three charts of the present run beside the earlier ones.
 * @param {Player} player
 * @param {AbortSignal} until
 */
export function charts(player, until) {
  const drawn = measures.map(({ title, fromZero }) => new LineChart({ title, fromZero, xLabel: "Tick", height: 116 }));
  const rows = el("tbody");
  const heads = ["Ticks", "Mean served", "Mean servers", "Hand\u00adovers"];
  const head = el(
    "tr",
    null,
    el("th", { scope: "col" }, "Run"),
    heads.map((text) => el("th", { scope: "col", class: "number" }, text)),
  );
  const table = el("table", { class: "table movement-runs" }, el("thead", null, head), rows);
  const element = el("div", { class: "stack movement-charts" }, table, ...drawn.map((chart) => chart.element));

  let timer = 0;
  function draw() {
    clearTimeout(timer);
    timer = 0;
    const runs = [...player.earlier, ...(player.run ? [player.run.series] : [])].filter(({ ticks }) => ticks > 0);
    element.hidden = runs.length === 0;
    element.classList.toggle("one-run", runs.length === 1);
    fill(rows, runs.map(row));
    const longest = Math.max(10, ...runs.map(({ ticks }) => ticks));
    for (const [i, { value }] of measures.entries()) {
      const lines = runs.map((series) => ({
        label: `${series.number}. ${series.label}`,
        look: (series.number - 1) % 6,
        points: ticksToShow(series.ticks, longest).map((x) => ({ x, y: value(series, x) })),
      }));
      drawn[i].update(lines, [0, longest]);
    }
  }
  player.progressed.on(() => {
    if (player.playing.get()) timer ||= window.setTimeout(draw, redrawMs);
    else draw();
  }, until);
  until.addEventListener("abort", () => clearTimeout(timer));
  draw();
  return element;
}

/** @param {Series} series */
function row(series) {
  const figures = [series.ticks, series.mean("allocated"), series.mean("servers_used"), series.handoversSoFar.at(-1)];
  return el(
    "tr",
    null,
    el("th", { scope: "row" }, `${series.number}. ${series.label}`),
    figures.map((figure) => el("td", { class: "number" }, number(figure ?? 0, 1))),
  );
}

/**
 * Evenly spaced ticks and the last. The spacing only ever doubles, so that lines do not shimmer as they grow.
 * @param {number} last
 * @param {number} longest
 */
function ticksToShow(last, longest) {
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2(longest / mostPoints)));
  return [...Array.from({ length: Math.ceil(last / stride) }, (_, i) => i * stride), last];
}
