/** @import { Changes, Edit, Feature, Server, User } from "./types.js" */
import { samePlace } from "./edit.js";

/**
 * Changes on top of a document, such as a walk. They are drawn and solved, but not saved and not in the undo history.
 * @typedef {object} Overlay
 * @property {(edit: Edit) => void} apply
 * @property {() => boolean} keep makes it all one undo step, and says whether that was allowed
 * @property {() => void} drop
 * @property {AbortSignal} ended
 */

/** @typedef {{servers: Map<string, Server>, users: Map<string, User>}} Features */

/**
 * Restates an edit of one side of an overlay for the other side, leaving alone what the overlay has changed.
 * @param {Edit} edit not yet applied to `from`
 * @param {Features} from
 * @param {Features} to
 * @returns {Edit | undefined} nothing if it concerns `from` only
 */
export function carryOver(edit, from, to) {
  const servers = carryChanges(edit.servers ?? {}, from.servers, to.servers);
  const users = carryChanges(edit.users ?? {}, from.users, to.users);
  const any = [servers, users].some(({ remove, put, move }) => remove.length + put.length + move.length > 0);
  return any ? { servers, users } : undefined;
}

/**
 * @template {Feature} F
 * @param {Changes<F>} changes
 * @param {Map<string, F>} from
 * @param {Map<string, F>} to
 * @returns {Required<Changes<F>>}
 */
function carryChanges({ remove = [], put = [], move = [] }, from, to) {
  return {
    remove: remove.filter((id) => to.has(id)),
    put: put.flatMap(({ feature, index }) => {
      const [was, other] = [from.get(feature.id), to.get(feature.id)];
      if (!was) return [{ feature, index }];
      return other ? [{ feature: merge(was, feature, other), index }] : [];
    }),
    move: move.filter(({ id }) => together(from.get(id), to.get(id))),
  };
}

/**
 * Gives `other` whatever changed from `was` to `is`.
 * @template {Feature} F
 * @param {F} was
 * @param {F} is
 * @param {F} other
 * @returns {F}
 */
function merge(was, is, other) {
  /** @type {Record<string, unknown>[]} */
  const [before, after] = [was.properties, is.properties];
  const changed = Object.keys({ ...before, ...after }).filter((key) => before[key] !== after[key]);
  const merged = { ...other.properties, ...Object.fromEntries(changed.map((key) => [key, after[key]])) };
  const properties = Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== undefined));
  return { ...other, geometry: together(was, other) ? is.geometry : other.geometry, properties };
}

/**
 * @param {Feature | undefined} a
 * @param {Feature | undefined} b
 */
function together(a, b) {
  return a !== undefined && samePlace(a.geometry.coordinates, b?.geometry.coordinates);
}
