/** @import { Player } from "./player.js" */
/** @import { Series } from "./series.js" */
import { el, fill } from "../../ui/dom.js";
import { number } from "../../ui/format.js";
import { LineChart } from "../../ui/line-chart.js";

/** @type {{title: string, fromZero: boolean, value: (series: Series, tick: number) => number}[]} */
const measures = [
  { title: "Handovers so far", fromZero: true, value: ({ handoversSoFar }, tick) => handoversSoFar[tick] },
  { title: "Users served", fromZero: false, value: ({ samples }, tick) => samples[tick].allocated },
  { title: "Servers used", fromZero: false, value: ({ samples }, tick) => samples[tick].serversUsed },
];

/** @type {{title: string, about?: string, part?: boolean, value: (series: Series) => number}[]} */
const figures = [
  { title: "Ticks", value: ({ ticks }) => ticks },
  { title: "Mean served", value: (series) => series.mean("allocated") },
  { title: "Mean servers", value: (series) => series.mean("serversUsed") },
  { title: "Handovers", value: (series) => series.total("handovers") },
  {
    title: "forced",
    part: true,
    about: "The user left the server's coverage",
    value: (series) => series.total("forced"),
  },
  {
    title: "not forced",
    part: true,
    about: "The server still covered the user",
    value: (series) => series.total("handovers") - series.total("forced"),
  },
  {
    title: "Lost service",
    about: "Times that a user went from a server to the cloud",
    value: (series) => series.total("dropped"),
  },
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
  const table = el("table", { class: "table movement-runs" });
  const element = el("div", { class: "stack movement-charts" }, table, ...drawn.map((chart) => chart.element));

  let timer = 0;
  function draw() {
    clearTimeout(timer);
    timer = 0;
    const { runs } = player;
    element.hidden = runs.length === 0;
    element.classList.toggle("one-run", runs.length === 1);
    fill(table, tableOf(runs));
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

/** @param {Series[]} runs */
function tableOf(runs) {
  const heads = runs.map((series) =>
    el("th", { scope: "col", class: "number" }, `${series.number}.\u00a0${series.label}`),
  );
  const rows = figures.map(({ title, about, part, value }) =>
    el(
      "tr",
      { class: part ? "part" : undefined },
      el("th", { scope: "row", title: about }, title),
      runs.map((series) => el("td", { class: "number" }, number(value(series), 1))),
    ),
  );
  return [el("thead", null, el("tr", null, el("td"), heads)), el("tbody", null, rows)];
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
