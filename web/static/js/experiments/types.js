// What internal/server/experimentroutes sends.

/** @import { Algorithm } from "../core/types.js" */

/** @typedef {import("../types/experiment.js").Plan} Plan */
/** @typedef {import("../types/experiment.js").Setting} Setting */
/** @typedef {import("../types/experimentroutes.js").Checked} Checked */
/** @typedef {Required<Pick<Sent, "sweeps" | "failures">> & Sent} Status */
/** @typedef {import("../types/experimentroutes.js").Status} Sent */
/** @typedef {import("../types/report.js").Curve} Curve */
/** @typedef {import("../types/report.js").Grid} Grid */
/** @typedef {import("../types/report.js").Sweep} Summary */
/** @typedef {import("../types/experimentroutes.js").Row & import("../types/sim.js").Summary} Run */

/** @typedef {"radius" | "capacity" | "demand"} Amount */
/** @typedef {{id: string, name: string, users: number, servers: number, price: number}} Own a stored scenario, with its servers' total price */

/**
 * @typedef {object} Boot
 * @property {Algorithm[]} algorithms
 * @property {Plan[]} plans
 * @property {{name: string, label: string}[]} parameters
 * @property {string[]} demandSets
 * @property {Setting} baseline what a sweep holds still unless it says otherwise
 * @property {Own} [own] what the instances are drawn from, if not the dataset
 */

export const api = "/api/v1/experiments";

/**
 * The query that has an experiment draw from a stored scenario.
 * @param {string | undefined} id
 */
export function drawingFrom(id) {
  return id ? `?scenario=${encodeURIComponent(id)}` : "";
}
