/** @import { Layers } from "../../core/types.js" */

/**
 * The ids that differ from one allocation to another. Only a user who is in both can gain or lose service.
 * @typedef {object} Differences
 * @property {string[]} lost
 * @property {string[]} gained
 * @property {string[]} switched served in both, by different servers
 * @property {string[]} arrived users who are only in the second
 * @property {string[]} refused those of them who are not served
 * @property {string[]} closed servers that only the first uses
 * @property {string[]} opened
 */

/**
 * @param {Layers} from
 * @param {Layers} to
 */
export function differences(from, to) {
  /** @type {Differences} */
  const found = {
    lost: [],
    gained: [],
    switched: [],
    arrived: [],
    refused: [],
    closed: usedOnlyBy(from, to),
    opened: usedOnlyBy(to, from),
  };
  for (const { id, properties } of to.users.values()) {
    const earlier = from.users.get(id)?.properties;
    if (!earlier) {
      found.arrived.push(id);
      if (!properties.server) found.refused.push(id);
    } else if (earlier.server !== properties.server) {
      found[!properties.server ? "lost" : earlier.server ? "switched" : "gained"].push(id);
    }
  }
  return found;
}

/**
 * @param {Layers} one
 * @param {Layers} other
 */
function usedOnlyBy(one, other) {
  const only = [...one.servers.values()].filter(
    ({ id, properties }) => properties.users && !other.servers.get(id)?.properties.users,
  );
  return only.map(({ id }) => id);
}
