// The page's half of internal/analysis/mobility's series: both must count alike and write the same bytes.

/** @import { Layers, Stats } from "../../core/types.js" */

const columns = /** @type {const} */ ([
  "tick",
  "seconds",
  "users",
  "allocated",
  "servers_used",
  "handovers",
  "dropped",
  "arrived",
  "departed",
]);

/** @typedef {Record<typeof columns[number], number>} Sample */

/** The figures of one run, tick by tick. */
export class Series {
  /** @type {Sample[]} */
  samples = [];
  /** The handovers up to each tick. @type {number[]} */
  handoversSoFar = [];
  /** The policies that the run has had, in order. @type {Set<string>} */
  policies = new Set();
  #seconds = 0;
  /** Each user's server at the last tick. @type {Map<string, string>} */
  #servers = new Map();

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

  /**
   * @param {Stats} stats
   * @param {Layers} layers
   * @param {{seconds: number, arrived: number, departed: number}} tick
   */
  add(stats, layers, { seconds, arrived, departed }) {
    let [handovers, dropped] = [0, 0];
    for (const [id, was] of this.#servers) {
      const now = layers.users.get(id)?.properties;
      if (now && now.server === undefined) dropped++;
      else if (now && now.server !== was) handovers++;
    }
    this.#servers.clear();
    for (const { id, properties } of layers.links.values()) this.#servers.set(id, properties.server);
    this.#seconds += seconds;
    this.handoversSoFar.push((this.handoversSoFar.at(-1) ?? 0) + handovers);
    this.samples.push({
      tick: this.samples.length,
      seconds: Math.round(this.#seconds * 1000) / 1000,
      users: stats.users,
      allocated: stats.allocated,
      servers_used: stats.serversUsed,
      handovers,
      dropped,
      arrived,
      departed,
    });
  }

  /** Makes the next tick count no handovers. */
  forgetServers() {
    this.#servers.clear();
  }

  /** @param {keyof Sample} column */
  mean(column) {
    return this.samples.reduce((sum, sample) => sum + sample[column], 0) / this.samples.length;
  }

  /** @param {string} source the scenario's, for the first row */
  toCSV(source) {
    const rows = this.samples.map((sample, i) => [...columns.map((name) => sample[name]), i ? "" : textCell(source)]);
    return [[...columns, "source"], ...rows].map((row) => `${row.join(",")}\n`).join("");
  }
}

/**
 * A cell that a spreadsheet keeps as text, as internal/base/csvsafe makes it.
 * @param {string} text
 */
function textCell(text) {
  const safe = /^['\s]*[-=+@\t\r\n＝＋－＠]/.test(text) ? `'${text}` : text;
  return /^\s|[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
