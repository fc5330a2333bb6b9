/** @import { App } from "../../core/app.js" */
/** @import { Live } from "../../core/live.js" */
/** @import { Result } from "../../core/types.js" */
import { followsOn, isCapped, questionIn } from "../../core/choice.js";
import { latestOnly } from "../../core/repeat.js";
import { Signal } from "../../core/signal.js";
import { messageOf } from "../../ui/http.js";
import { toastError } from "../../ui/toast.js";
import { order, quickSearchMs, unproven } from "./scores.js";

/** @typedef {Omit<Result, "rev" | "done">} Score */

/** Every algorithm's result on the scenario, kept up to date through edits. */
export class Standings {
  /** The newest results by name. Only those in `fresh` are of the scenario as it is. @type {Map<string, Score>} */
  results = new Map();
  /** @type {Set<string>} */
  fresh = new Set();
  /** @type {Signal} */
  changed = new Signal();
  #app;
  #until;
  #patient = false;
  /** The fresh results that have had the table's own search. @type {Set<string>} */
  #searched = new Set();
  #solveSoon;

  /**
   * @param {App} app
   * @param {AbortSignal} until
   */
  constructor(app, until) {
    this.#app = app;
    this.#until = until;
    this.#solveSoon = latestOnly((signal) => this.#solve(signal), { until, failed: toastError });
    const settings = () =>
      JSON.stringify([app.choice.get().seed, app.choice.get().params, questionIn(app.choice.get())]);
    let before = settings();
    app.choice.on(() => {
      if (before !== settings()) this.#outdate();
      before = settings();
    }, until);
    app.doc.changed.on(() => this.#outdate(), until);
    app.algorithmChanged.on((name) => this.#outdate(name), until);
    this.watch(app.live);
    this.#solveSoon(0);
  }

  /**
   * Takes in what a map shows, so that the table is never behind it.
   * @param {Live} live
   */
  watch(live) {
    const take = () => {
      const { result } = live;
      const kept = live === this.#app.live && followsOn(this.#app.choice.get());
      const entered = this.entrants.some(({ name }) => name === result?.solver);
      if (live.current && result?.solver && entered && !kept) this.#record(result.solver, result);
    };
    live.updated.on(take, this.#until);
    take();
  }

  /** Under caps, only the algorithms that honour them. */
  get entrants() {
    const { boot, choice } = this.#app;
    return boot.algorithms.filter(({ caps }) => caps || !isCapped(choice.get()));
  }

  /** The algorithms that more time might improve. */
  get unfinished() {
    return this.entrants.filter(({ name, pace }) => {
      const result = this.results.get(name);
      return pace === "long" && result && (unproven(result) || result.error);
    });
  }

  /** Gives them the map's own time limit. */
  searchLonger() {
    for (const { name } of this.unfinished) this.fresh.delete(name);
    this.#patient = true;
    this.changed.emit();
    this.#solveSoon(0);
  }

  /** @param {string} [name] by default, all */
  #outdate(name) {
    for (const names of [this.fresh, this.#searched]) {
      if (name) names.delete(name);
      else names.clear();
    }
    this.#patient = false;
    this.changed.emit();
    this.#solveSoon();
  }

  /** @param {AbortSignal} signal */
  async #solve(signal) {
    const { live } = this.#app;
    const instantFirst = this.entrants.toSorted((a, b) => Number(b.pace === "instant") - Number(a.pace === "instant"));
    for (const { name, pace } of instantFirst) {
      const known = this.fresh.has(name) && this.results.get(name);
      if (known && (this.#patient || this.#searched.has(name) || !unproven(known))) continue;
      const timeLimitMs = pace === "long" && !this.#patient ? quickSearchMs : 0;
      const result = await live
        .ask("compare.score", { solver: name, timeLimitMs }, signal)
        .catch((error) => ({ error: messageOf(error) }));
      if (signal.aborted) return;
      this.#searched.add(name);
      this.#record(name, result);
    }
  }

  /**
   * @param {string} name
   * @param {Score} result
   */
  #record(name, result) {
    const known = this.fresh.has(name) && this.results.get(name);
    if (known && ahead(known, result, this.#app.choice.get())) return;
    this.results.set(name, result);
    this.fresh.add(name);
    this.changed.emit();
  }
}

/**
 * Of two searches by one exact algorithm, whether the first has come further.
 * @param {Score} a
 * @param {Score} b
 * @param {import("../../core/types.js").Choice} choice
 */
function ahead(a, b, choice) {
  if (!unproven(a) && unproven(b)) return !a.error;
  if (a.objective && b.objective) return a.objective.value > b.objective.value;
  return a.proof !== undefined && order(a, b, choice) < 0;
}
