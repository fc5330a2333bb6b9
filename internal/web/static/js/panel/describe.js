/** @import { Feature, Layers } from "../core/types.js" */
import { isServer } from "../core/document.js";
import { tightestShare } from "../map/symbols.js";
import { count } from "../ui/format.js";

/**
 * A feature's state in a few words.
 * @param {Feature} feature
 * @param {Layers} layers
 */
export function describe(feature, layers) {
  if (isServer(feature)) {
    const state = layers.servers.get(feature.id)?.properties;
    if (feature.properties.enabled === false) return "server, switched off";
    if (!state?.users) return "server, unused";
    return `server, ${count(state.users, "user")}, ${Math.round(100 * tightestShare(state.load, state.capacity))}% full`;
  }
  const state = layers.users.get(feature.id)?.properties;
  if (!state) return "user";
  return { edge: `user on ${state.server}`, cloud: "user in the cloud", uncovered: "user out of coverage" }[
    state.status
  ];
}
