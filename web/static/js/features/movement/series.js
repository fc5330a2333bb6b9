/** @import { Counts, Sample } from "../../types/mobility.js" */

/** @typedef {"users" | "allocated" | "serversUsed" | "handovers" | "forced" | "dropped"} Measure */

/** The figures of one run, tick by tick, as the server counted them. */
export class Series {
  /** @type {Sample[]} */
  samples = [];
  /** The handovers up to each tick. @type {number[]} */
  handoversSoFar = [];
  /** The policies that the run has had, in order. @type {Set<string>} */
  policies = new Set();

  /** @param {number} number tells the runs of one scenario apart */
  constructor(number) {
    this.number = number;
  }

  get ticks() {
    return this.samples.length - 1;
  }

  get label() {
    return [...this.policies].join(", then ");
  }

  /** The ticks at which an exact solver stopped at its time limit. */
  get unproven() {
    return this.samples.filter(({ tick, proven }) => tick > 0 && proven === false).length;
  }

  /**
   * @param {Counts} counts
   * @param {number} seconds the simulated time
   */
  add(counts, seconds) {
    this.handoversSoFar.push((this.handoversSoFar.at(-1) ?? 0) + counts.handovers);
    this.samples.push({ ...counts, tick: this.samples.length, seconds: Math.round(seconds * 1000) / 1000 });
  }

  /** @param {Measure} measure */
  total(measure) {
    return this.samples.reduce((sum, sample) => sum + sample[measure], 0);
  }

  /** @param {Measure} measure */
  mean(measure) {
    return this.total(measure) / this.samples.length;
  }
}
