// The page's half of internal/scenario/edit: both must leave features in the same order.

/** @import { Changes, Edit, Feature, Kind, Position } from "./types.js" */

/** @type {readonly Kind[]} */
export const kinds = ["servers", "users"];

/**
 * Applies changes to features that are kept in file order.
 * @template {Feature} F
 * @param {Map<string, F>} features
 * @param {Changes<F>} changes
 */
export function applyChanges(features, { remove = [], put = [], move = [] }) {
  for (const id of remove) features.delete(id);
  const added = put.filter(({ feature }) => !features.has(feature.id));
  for (const { feature } of put) if (features.has(feature.id)) features.set(feature.id, feature);
  if (added.some(({ index }) => index !== undefined)) insert(features, added);
  else for (const { feature } of added) features.set(feature.id, feature);
  for (const { id, to } of move) {
    const feature = features.get(id);
    if (feature) features.set(id, { ...feature, geometry: { type: "Point", coordinates: to } });
  }
}

/**
 * @template {Feature} F
 * @param {Map<string, F>} features
 * @param {{feature: F, index?: number}[]} added
 */
function insert(features, added) {
  const rest = [...features.values()];
  let next = 0;
  features.clear();
  for (const { feature, index = Number.POSITIVE_INFINITY } of added) {
    for (; next < rest.length && features.size < index; next++) features.set(rest[next].id, rest[next]);
    features.set(feature.id, feature);
  }
  for (const feature of rest.slice(next)) features.set(feature.id, feature);
}

/**
 * The changes that turn one list of features into another, or nothing if those in both are in another order.
 * @template {Feature} F
 * @param {Map<string, F>} from
 * @param {F[]} to
 * @returns {Changes<F> | undefined}
 */
export function changesBetween(from, to) {
  const wanted = new Set(to.map(({ id }) => id));
  const ids = [...from.keys()];
  const staying = ids.filter((id) => wanted.has(id));
  if (to.filter(({ id }) => from.has(id)).some(({ id }, i) => id !== staying[i])) return undefined;
  return {
    remove: ids.filter((id) => !wanted.has(id)),
    put: to.flatMap((feature, index) => (from.get(feature.id) === feature ? [] : [{ feature, index }])),
  };
}

/**
 * Like `changesBetween`, but features in another order are all replaced.
 * @template {Feature} F
 * @param {Map<string, F>} from
 * @param {F[]} to
 * @returns {Changes<F>}
 */
export function changesTo(from, to) {
  return changesBetween(from, to) ?? { remove: [...from.keys()], put: to.map((feature) => ({ feature })) };
}

/**
 * The edit that adds a feature, or replaces the one with its id.
 * @param {Feature[]} features
 * @returns {Edit}
 */
export function put(...features) {
  return putAll(features);
}

/**
 * The same, for more than a call takes as arguments.
 * @param {Feature[]} features
 * @returns {Edit}
 */
export function putAll(features) {
  /** @param {string} kind */
  const of = (kind) => ({ put: features.filter((f) => f.properties.kind === kind).map((feature) => ({ feature })) });
  return /** @type {Edit} */ ({ servers: of("server"), users: of("user") });
}

/**
 * A copy of a feature with some properties changed. Undefined removes one.
 * @template {Feature} F
 * @param {F} feature
 * @param {Partial<F["properties"]>} properties
 * @returns {F}
 */
export function withProperties(feature, properties) {
  const merged = Object.entries({ ...feature.properties, ...properties }).filter(([, value]) => value !== undefined);
  return { ...feature, properties: Object.fromEntries(merged) };
}

/**
 * A position as the product makes them: on the globe, with six decimals.
 * @param {number} lon
 * @param {number} lat
 * @returns {Position}
 */
export function position(lon, lat) {
  const wrapped = Math.abs(lon) <= 180 ? lon : lon - 360 * Math.round(lon / 360);
  return [Math.round(wrapped * 1e6) / 1e6, Math.round(Math.max(-90, Math.min(90, lat)) * 1e6) / 1e6];
}

/**
 * @param {Position} a
 * @param {Position | undefined} b
 */
export function samePlace(a, b) {
  return a[0] === b?.[0] && a[1] === b[1];
}
