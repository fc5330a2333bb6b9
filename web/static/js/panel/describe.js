/** @import { Feature, Layers, Selection } from "../core/types.js" */
import { isServer } from "../core/document.js";
import { single } from "../core/selection.js";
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

/** @param {Selection} selection */
export function titleOf(selection) {
  const target = single(selection);
  if (target) return `${target.kind === "users" ? "User" : "Server"} ${target.id}`;
  const { users, servers } = selection;
  return [users.length && count(users.length, "user"), servers.length && count(servers.length, "server")]
    .filter(Boolean)
    .join(" and ");
}
