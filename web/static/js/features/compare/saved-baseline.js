// A baseline as links hold it. It is told against the scenario beside it, so that it stays small.

/** @import { ScenarioDocument } from "../../core/document.js" */
/** @import { Feature, Position, Stats } from "../../core/types.js" */
/** @import { Entry, Picture } from "./differences.js" */

/** @typedef {Picture & {label: string, stats: Stats}} Baseline */

const figures = ["users", "allocated", "servers", "serversUsed", "usersPerServer", "solveMs"];

/**
 * @param {Position} a
 * @param {Position | undefined} b
 */
export function samePlace(a, b) {
  return a[0] === b?.[0] && a[1] === b[1];
}

/**
 * @param {Baseline} baseline
 * @param {ScenarioDocument} doc
 */
export function saveBaseline({ label, stats, users, servers }, doc) {
  return { label, stats, users: save(users, doc.users), servers: save(servers, doc.servers) };
}

/**
 * `same` has a value for each of the scenario's features, in order, or null if
 * the baseline did not have it there. `other` has those that have moved or gone.
 * @param {Map<string, Entry>} entries
 * @param {Map<string, Feature>} features
 */
function save(entries, features) {
  const same = [...features.values()].map(({ id, geometry }) => {
    const entry = entries.get(id);
    return entry && samePlace(entry.at, geometry.coordinates) ? entry.value : null;
  });
  const other = [...entries]
    .filter(([id, { at }]) => !samePlace(at, features.get(id)?.geometry.coordinates))
    .map(([id, { at, value }]) => [id, at[0], at[1], value]);
  return { same, other };
}

/**
 * @param {any} saved
 * @param {ScenarioDocument} doc
 * @returns {Baseline | undefined} nothing if it is damaged, or belongs to another scenario
 */
export function restoreBaseline(saved, doc) {
  const [users, servers] = [restore(saved?.users, doc.users), restore(saved?.servers, doc.servers)];
  const sound = typeof saved?.label === "string" && figures.every((key) => Number.isFinite(saved.stats?.[key]));
  return sound && users && servers
    ? { label: saved.label.slice(0, 60), stats: saved.stats, users, servers }
    : undefined;
}

/**
 * @param {any} saved
 * @param {Map<string, Feature>} features
 */
function restore(saved, features) {
  if (!Array.isArray(saved?.same) || !Array.isArray(saved.other) || saved.same.length !== features.size)
    return undefined;
  /** @type {Map<string, Entry>} */
  const entries = new Map();
  for (const [i, { id, geometry }] of [...features.values()].entries()) {
    if (typeof saved.same[i] === "string") entries.set(id, { at: geometry.coordinates, value: saved.same[i] });
  }
  for (const row of saved.other) {
    const [id, lon, lat, value] = Array.isArray(row) ? row : [];
    if (typeof id !== "string" || typeof value !== "string" || ![lon, lat].every(Number.isFinite)) return undefined;
    entries.set(id, { at: [lon, lat], value });
  }
  return entries;
}
