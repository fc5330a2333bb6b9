// What the page adds to the shapes that come from Go.

/** @import { Lab } from "../types/lab.js" */

/** @typedef {string} Html Markdown that the server has rendered safely. */
/** @typedef {Omit<Lab, "scenario"> & {scenario?: Lab["scenario"] | import("../core/types.js").Scenario}} LabFile */
/** @typedef {{id: string} | {lab: LabFile}} LabRef a built-in lab, or one that the request brings */
/** @typedef {"moveUsers" | "demand" | "addUsers" | "moveServers" | "capacity" | "radius" | "switchServers" | "addServers" | "price"} Permission */

/**
 * @typedef {object} Pass
 * @property {string} code
 * @property {string} key
 * @property {string} name the nickname, or for a teacher the class's name
 * @property {number} [lab] the lab of the class that requests are about; by default its first
 */

export {};
