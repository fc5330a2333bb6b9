/** @import { Scenario } from "../../core/types.js" */

/**
 * How a file is read. What is left out, the server detects.
 * @typedef {object} Options
 * @property {string} [kind]
 * @property {boolean} [fill]
 * @property {string} [encoding]
 * @property {string} [separator]
 * @property {string} [sheet]
 * @property {number} [header]
 * @property {string} [order]
 * @property {Record<string, string>} [columns] roles by "#" and the column's number
 * @property {boolean} [keepColumns]
 * @property {boolean} [skipBadRows]
 */

/** @typedef {{file: File, options: Options}} Upload */
/** @typedef {{text: string, warning?: boolean}} Note */
/** @typedef {{label: string, option: "order" | "skipBadRows" | "columns", value?: string, column?: number}} Cure */

/**
 * How the server understood a file.
 * @typedef {object} Report
 * @property {"text" | "xlsx" | "points" | "scenario"} [format]
 * @property {"servers" | "users" | "both"} [kind]
 * @property {string} [separator]
 * @property {string} [sheet]
 * @property {string[]} [sheets]
 * @property {number} header
 * @property {{name: string, role: string}[]} [columns]
 * @property {{line: number, cells: string[]}[]} [sample]
 * @property {number} servers
 * @property {number} users
 * @property {Note[]} [notes]
 * @property {{message: string, cures?: Cure[]}} [problem]
 */

/** @typedef {{scenario?: Scenario, files?: Report[], notes?: Note[], apart?: boolean, error?: string}} Outcome */

export {};
