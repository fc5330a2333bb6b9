// What internal/server/experimentroutes sends.

/** @import { Algorithm, Recipe, Result, Stats } from "../core/types.js" */

/** @typedef {{name: string, vary: string, values: number[], fixed: Omit<Recipe, "seed">}} Sweep */
/** @typedef {{name: string, solvers: string[], reference?: string, repeats: number, seed: number, timeLimit: string, sweeps: Sweep[]}} Plan */
/** @typedef {{plan: Plan, instances: number, runs: number, timeLimitSeconds: number, longestSeconds: number}} Checked */
/** @typedef {{name: string, label: string, log: boolean}} Metric */

/**
 * @typedef {object} Boot
 * @property {Algorithm[]} algorithms
 * @property {Plan[]} plans
 * @property {{name: string, label: string}[]} parameters
 * @property {string[]} demandSets
 * @property {Metric[]} metrics
 */

/**
 * @typedef {object} Cell
 * @property {number} x
 * @property {number} runs
 * @property {{mean: number, margin?: number}[] | null} estimates one for each metric
 * @property {number} [finished] the share of exact runs that ended before the time limit
 */

/** @typedef {{solver: string, label: string, look: number, cells: Cell[]}} Curve */
/** @typedef {Sweep & {xLabel: string, curves: Curve[]}} Summary */
/** @typedef {{title: string, note: string, header: string[], rows: {text: string, aside?: string, strong?: boolean}[][]}} Grid */

/**
 * @typedef {object} Status
 * @property {string} id
 * @property {"running" | "stopped" | "done"} state
 * @property {string} [halted] why it stopped, if nobody asked it to
 * @property {number} done
 * @property {number} runs
 * @property {number} [secondsLeft]
 * @property {Plan} plan
 * @property {Summary[]} sweeps
 * @property {{solver: string, count: number, row: number, error: string}[]} failures
 * @property {Record<string, Grid[]>} [grids] by sweep, unless it is running
 */

/** @typedef {Pick<Result, "proof" | "objective" | "error"> & {solver: string, stats: Stats, row: number, map: string}} Run */

export const api = "/api/v1/experiments";
