// The shapes of internal/teaching/lab and internal/teaching/classroom. Html is Markdown that the server has rendered safely.

/** @import { Choice, Scenario } from "../core/types.js" */

/** @typedef {string} Html */
/** @typedef {"moveUsers" | "demand" | "addUsers" | "moveServers" | "capacity" | "radius" | "switchServers" | "addServers"} Permission */
/** @typedef {{algorithms: string[], tools?: string[], fixed?: string[]} & Partial<Record<Permission, boolean>>} Rules */
/** @typedef {{title: string, intro: Html, steps: number, rules: Rules, scenario: Scenario}} Sheet */
/** @typedef {{scenario: Scenario, choice: Choice, answers: string[]}} Work */
/** @typedef {{served: number, servers: number}} Score */

/**
 * @typedef {object} StepView
 * @property {string} title
 * @property {Html} text
 * @property {Html[]} [hints]
 * @property {"number" | "choice" | "text"} [input]
 * @property {string[]} [options]
 * @property {Html} [lesson]
 */

/**
 * @typedef {object} Report
 * @property {number} done steps passed
 * @property {StepView[]} steps up to the present one
 * @property {{goal: string, met: boolean, now: string}[] | null} goals of the present step; a question's has no `goal`
 * @property {Score} score
 * @property {{policy: string, handovers: number, served: number, servers: number}[]} [walk]
 */

/** @typedef {{sheet: Sheet, work: Work, report: Report, name?: string}} Desk */
/** @typedef {{title: string, notes: Html, steps: {title: string, text: Html, worked: Html, onMap: boolean}[]}} Notes */

/** @typedef {{text: string, right?: boolean, reply?: string}} Option */
/** @typedef {{kind: string, value?: number, target?: string, options?: Option[]}} Goal */
/** @typedef {{name: string, group: string, label: string, value?: string, target?: string, input?: string}} GoalKind */
/** @typedef {{title: string, text?: string, goals: Goal[], hints?: string[], lesson?: string, worked?: {text?: string}}} Step */
/** @typedef {{euaLab: number, title: string, intro?: string, notes?: string, rules: Rules, steps: Step[], scenario?: Scenario}} LabFile */
/** @typedef {{id: string} | {lab: LabFile}} LabRef a built-in lab, or one that the request brings */

/** @typedef {{code: string, key: string, name: string}} Pass name is the nickname, or for a teacher the lab's title */
/** @typedef {Score & {algorithm: string, optimal: Score & {proven: boolean}}} Standing */
/** @typedef {{number: number, name: string, online: boolean, done: number, wrong: number, best: Standing | null}} Entry */
/** @typedef {{paused: boolean, hideNames: boolean, locked: boolean}} Settings */
/** @typedef {Settings & {code: string, invite: string, title: string, steps: string[], students: Entry[]}} Roster */

export {};
