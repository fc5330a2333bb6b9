/** @import { App } from "../core/app.js" */
/** @import { Result, Stats } from "../core/types.js" */
import { byId, el, fill } from "../ui/dom.js";
import { count, duration, number, signed } from "../ui/format.js";

/** @type {{key: keyof Stats, label: string, outOf?: keyof Stats, better: number}[]} */
const figures = [
  { key: "allocated", label: "Users on the edge", outOf: "users", better: 1 },
  { key: "serversUsed", label: "Servers used", outOf: "servers", better: -1 },
  { key: "usersPerServer", label: "Users per server", better: 1 },
  { key: "solveMs", label: "Solve time", better: 0 },
];

const announceAfterMs = 700;

/**
 * The four figures, each with its change since the last edit, and what is known of their quality.
 * @param {App} app
 */
export function install(app) {
  const { doc, live, choice, baseline } = app;
  const tiles = figures.map(tile);
  const verdict = el("p", { id: "verdict" });
  const announcer = el("p", { id: "announcer", class: "visually-hidden", role: "status" });
  const list = el("dl", null, ...tiles.map(({ element }) => element));
  fill(app.controls.register("figures", "Figures", byId("figures")), list, verdict);
  byId("stage").append(announcer);
  // The figures stay at the top of the panel, and what is scrolled to must not land beneath them.
  new ResizeObserver(([{ target }]) => {
    byId("panel-body").style.setProperty("--figures-height", `${target.clientHeight}px`);
  }).observe(byId("figures"));

  /** @type {Stats | undefined} */
  let before;
  let timer = 0;
  const remember = () => (before = live.result?.stats);
  doc.stepping.on(remember);
  choice.on(remember);
  doc.changed.on(({ edit }) => {
    if (!edit) before = undefined;
  });

  function show() {
    const { result } = live;
    if (!result) return;
    for (const each of tiles) each.show(result.stats, baseline.get() ?? before);
    const { tone, badge, text } = verdictOn(result);
    fill(verdict, badge && el("span", { class: `badge ${tone}` }, badge), el("span", { class: "sentence" }, text));
    verdict.hidden = !badge;
    clearTimeout(timer);
    timer = window.setTimeout(() => (announcer.textContent = spoken(result)), announceAfterMs);
  }
  live.updated.on(show);
  baseline.on(show);
}

/** @param {typeof figures[number]} figure */
function tile({ key, label, outOf, better }) {
  const value = el("span", { class: "value", "data-figure": key }, "–");
  const whole = el("span", { class: "muted small" });
  const change = el("span", { class: "change", "data-change": key });
  const format = key === "solveMs" ? duration : number;
  return {
    element: el("div", null, el("dt", null, label), el("dd", null, value, whole, change)),
    /**
     * @param {Stats | undefined} stats
     * @param {Stats | undefined} reference
     */
    show(stats, reference) {
      const difference = stats && reference ? stats[key] - reference[key] : 0;
      value.textContent = stats ? format(stats[key]) : "–";
      whole.textContent = stats && outOf ? `of ${number(stats[outOf])}` : "";
      change.textContent = changeText(key, difference);
      change.dataset.way = ["worse", "neutral", "better"][Math.sign(difference * better) + 1];
    },
  };
}

/**
 * @param {keyof Stats} key
 * @param {number} difference
 */
function changeText(key, difference) {
  if (key !== "solveMs") return Math.abs(difference) < 0.005 ? "" : signed(difference);
  // Less than a millisecond is noise.
  return Math.abs(difference) < 1 ? "" : `${difference > 0 ? "+" : "−"}${duration(Math.abs(difference))}`;
}

/** @param {Result} result */
export function verdictOn({ proof, objective, error, done }) {
  if (error) return { tone: "error", badge: "No answer", text: error };
  const open = { tone: "warning", badge: "Best so far" };
  const progress = done ? "Stopped at the time limit." : "Searching…";
  if (proof?.optimal) return { tone: "good", badge: "Proven", text: "No allocation does better." };
  if (proof) {
    const bounds = `At most ${count(proof.maxAllocated, "user")}, on at least ${count(proof.minServers, "server")}.`;
    return { ...open, text: `${bounds} ${progress}` };
  }
  if (!objective) return { tone: "", badge: "", text: "" };
  const total = `Total QoE ${number(objective.value)}`;
  if (objective.finished) return { tone: "good", badge: "Finished", text: `${total}, the most there can be.` };
  return { ...open, text: `${total}, at most ${number(objective.bound)}. ${progress}` };
}

/** @param {Result} result */
function spoken(result) {
  const { badge, text } = verdictOn(result);
  const { stats } = result;
  const counts =
    stats &&
    `${stats.allocated} of ${count(stats.users, "user")} on the edge, on ${count(stats.serversUsed, "server")}.`;
  return [counts, badge && `${badge}. ${text}`].filter(Boolean).join(" ");
}
