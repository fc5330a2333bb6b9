/** @import { App } from "../../core/app.js" */
/** @import { Value } from "../../core/signal.js" */

/** @typedef {{language: string, source: string, answers?: Record<string, import("../../types/exchange.js").Answer>}} HandedIn */
/** @typedef {{program: Value<HandedIn | undefined>, readOnly: boolean}} LabSeat */

/** @type {WeakMap<App, LabSeat>} */
export const labSeats = new WeakMap();

/**
 * Has "My algorithm" keep its code in a lab's work, with its answers to the test instances. Call it before the lab opens.
 * @param {App} app
 * @param {LabSeat["program"]} program
 * @param {boolean} readOnly
 */
export function joinLab(app, program, readOnly) {
  labSeats.set(app, { program, readOnly });
}
