/** @import { App } from "../../core/app.js" */
/** @import { Comparison } from "../../types/mobility.js" */
/** @import { Player } from "./player.js" */
import { algorithmNamed } from "../../panel/algorithm.js";
import { el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { number } from "../../ui/format.js";
import { isAbort, messageOf } from "../../ui/http.js";
import { Series } from "./series.js";
import { checkKeepable, following, policies, policyLabel, walkOf } from "./settings.js";
import { verdict } from "./verdict.js";

/** Those of eua simulate, and of internal/base/limits. */
const usualTicks = 100;
const mostTicks = 10_000;

/**
 * The button that has the server run every policy on the same movement. The runs take the place of the earlier ones.
 * @param {App} app
 * @param {Player} player
 * @param {AbortSignal} until
 */
export function comparer(app, player, until) {
  /** @type {AbortController | undefined} */
  let running;
  const start = button("Compare the policies", () => (running ? running.abort() : compare()));
  start.classList.add("movement-compare");
  const account = el("div", { class: "stack", role: "note", hidden: true });

  /** @param {import("../../ui/dom.js").Child} content */
  function tell(content) {
    fill(account, content);
    account.hidden = !content;
  }

  async function compare() {
    const ticks = ticksToCompare(player);
    player.reset();
    const algorithm = algorithmNamed(app, app.choice.get().solver)?.label ?? "";
    const runs = policies.map((policy, i) => {
      const series = new Series(i + 1);
      series.policies.add(policyLabel(policy, algorithm));
      return series;
    });
    running = new AbortController();
    start.textContent = "Stop comparing";
    tell(undefined);
    let inView = false;
    /** @param {Comparison} sofar */
    function show(sofar) {
      for (const [i, { samples }] of sofar.runs.entries()) {
        for (const sample of samples) if (sample.tick === runs[i].samples.length) runs[i].add(sample, sample.seconds);
      }
      start.textContent = `Stop at tick ${number(Math.max(0, runs[0].ticks))} of ${number(ticks)}`;
      player.earlier = runs;
      player.progressed.emit();
      if (!inView && runs[0].ticks > 0) {
        inView = true;
        start.scrollIntoView({ block: "start" });
      }
    }
    let problem = "";
    try {
      show(await ask(app, player, ticks, running.signal, show));
    } catch (error) {
      if (!isAbort(error)) problem = messageOf(error);
    }
    running = undefined;
    start.textContent = "Compare the policies";
    if (problem) tell(el("p", { class: "notice error sentence", role: "alert" }, problem));
    else if (player.earlier === runs && runs[0].ticks > 0)
      tell(verdict(runs, ticks).map((text) => el("p", { class: "small" }, text)));
  }

  const withdraw = () => running?.abort();
  until.addEventListener("abort", withdraw);
  player.forgot.on(withdraw, until);
  player.progressed.on(() => {
    if (player.run) withdraw();
    if (player.run || player.earlier.length === 0) tell(undefined);
  }, until);
  return [start, account];
}

/**
 * As many as were asked for, or were just played, or else the rest of a trace.
 * @param {Player} player
 */
function ticksToCompare({ settings, run, trace }) {
  const { stopAfter, traceStart, traceTickSeconds } = settings.get();
  const rest = trace?.summary ? Math.floor((trace.summary.seconds - traceStart) / traceTickSeconds) + 1 : usualTicks;
  const played = run && run.series.ticks >= 10 ? run.series.ticks : 0;
  return Math.max(1, Math.min(stopAfter || played || rest, mostTicks));
}

/**
 * @param {App} app
 * @param {Player} player
 * @param {number} ticks
 * @param {AbortSignal} signal
 * @param {(sofar: Comparison) => void} onProgress
 */
function ask({ live, choice, doc }, player, ticks, signal, onProgress) {
  const settings = player.settings.get();
  checkKeepable(choice.get());
  const args = { settings: walkOf(settings), ticks, choice: following(choice.get()) };
  if (!player.stage.shown) doc.overlay.get()?.drop();
  if (!player.trace) return live.ask("movement.compare", args, signal, onProgress);
  return player.stage.withPlayback(settings, settings.traceStart, (playback) =>
    live.ask("movement.compare", { ...args, playback }, signal, onProgress),
  );
}
