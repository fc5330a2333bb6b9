// A student's work in the form in which it is sent.

/** @import { Edit, Feature, Scenario } from "../../core/types.js" */
/** @import { Sheet } from "../../types/lab.js" */
/** @import { Choice } from "../../types/runner.js" */
import { isServer } from "../../core/document.js";

/**
 * Whether two values would be the same JSON, whatever the order of members.
 * @param {any} a
 * @param {any} b
 * @returns {boolean}
 */
export function sameJSON(a, b) {
  if (a === b || !a || !b || typeof a !== "object" || typeof b !== "object") return a === b;
  return Object.keys({ ...a, ...b }).every((key) => sameJSON(a[key], b[key]));
}

/**
 * @param {Scenario} a
 * @param {Scenario} b
 */
export function sameFeatures(a, b) {
  return sameJSON(a.features, b.features);
}

/**
 * The edit that makes a scenario of the lab's own, or undefined if only the whole scenario can say it.
 * @param {Scenario} start
 * @param {Scenario} now
 * @returns {Edit | undefined}
 */
export function editBetween(start, now) {
  if (!sameJSON({ ...start, features: 0 }, { ...now, features: 0 })) return undefined;
  const [servers, users] = [true, false].map((wanted) => {
    const [before, after] = [start, now].map(({ features }) => features.filter((f) => isServer(f) === wanted));
    return changesBetween(before, after);
  });
  return servers && users && /** @type {Edit} */ ({ servers, users });
}

/**
 * An edit keeps the features that stay in their order, and adds others at the end. Order breaks algorithms' ties.
 * @param {Feature[]} before
 * @param {Feature[]} after
 */
function changesBetween(before, after) {
  const present = new Set(after.map(({ id }) => id));
  const staying = before.filter(({ id }) => present.has(id));
  if (staying.some(({ id }, i) => after[i].id !== id)) return undefined;
  return {
    remove: before.filter(({ id }) => !present.has(id)).map(({ id }) => id),
    put: after.filter((feature, i) => !sameJSON(feature, staying[i])).map((feature) => ({ feature })),
  };
}

/**
 * The part of the map's choice that belongs to the work. A planning question does only where the lab has Planning.
 * @param {Choice} choice
 * @param {Pick<Sheet, "rules">} sheet
 * @returns {Choice}
 */
export function askedOf({ solver, seed, params, maxServers, maxPrice, serve, minimise }, { rules }) {
  const question = rules.tools?.includes("advice") && {
    maxServers,
    maxPrice,
    serve,
    minimise: minimise?.filter((aim) => aim !== "moves"),
  };
  return { solver, seed, params, ...question };
}

/**
 * A copy of a list with one entry set, and no holes before it.
 * @template T
 * @param {T[]} list
 * @param {number} index
 * @param {T} value
 * @param {T} filler
 */
export function withEntry(list, index, value, filler) {
  return Array.from({ length: Math.max(list.length, index + 1) }, (_, i) =>
    i === index ? value : (list[i] ?? filler),
  );
}
