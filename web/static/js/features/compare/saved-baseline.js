// A baseline as links hold it. It is told against the scenario beside it, so that it stays small.

/** @import { Features } from "../../core/overlay.js" */
/** @import { Feature, Position, Server, User } from "../../core/types.js" */
/** @import { Baseline } from "./baseline.js" */
import { amountsOf, isServer } from "../../core/document.js";
import { samePlace } from "../../core/edit.js";
import { layersOf } from "../../core/layers.js";

const figures = ["users", "allocated", "servers", "serversUsed", "usersPerServer", "solveMs"];

/**
 * @param {Baseline} baseline
 * @param {Features} scenario
 */
export function saveBaseline({ label, asked, stats, users, servers, layers, sketchy }, scenario) {
  const uncovered = [...layers.users.values()].filter(({ properties }) => properties.status === "uncovered");
  return {
    label,
    ...(asked && { asked }),
    stats,
    users: save(users, scenario.users, (id) => layers.users.get(id)?.properties.server ?? ""),
    servers: save(servers, scenario.servers, (id) => (layers.servers.get(id)?.properties.users ? id : "")),
    ...(!sketchy && { uncovered: uncovered.map(({ id }) => id) }),
  };
}

/**
 * A user's value is its server, and a server's is its own id while it is used. Otherwise the value is empty.
 * `same` has a value for each of the scenario's features, in order, or null if the baseline did not have it there.
 * `other` has those that have moved or gone, and `was` the properties of those that have changed or gone.
 * @param {Map<string, Feature>} pinned
 * @param {Map<string, Feature>} features
 * @param {(id: string) => string} valueFor
 */
function save(pinned, features, valueFor) {
  const same = [...features.values()].map(({ id, geometry }) =>
    samePlace(geometry.coordinates, pinned.get(id)?.geometry.coordinates) ? valueFor(id) : null,
  );
  const other = [...pinned.values()]
    .filter(({ id, geometry }) => !samePlace(geometry.coordinates, features.get(id)?.geometry.coordinates))
    .map(({ id, geometry: { coordinates } }) => [id, coordinates[0], coordinates[1], valueFor(id)]);
  const was = [...pinned.values()]
    .filter(({ id, properties }) => !alike(properties, features.get(id)?.properties))
    .map(({ id, properties }) => [id, properties]);
  return { same, other, was };
}

/** @type {(a: object, b: object | undefined) => boolean} */
const alike = (a, b) => a === b || JSON.stringify(a) === JSON.stringify(b);

/**
 * @param {any} saved
 * @param {Features & {resources: string[]}} scenario
 * @returns {Baseline | undefined} nothing if it is damaged, or belongs to another scenario
 */
export function restoreBaseline(saved, scenario) {
  const nothing = scenario.resources.map(() => 0);
  const users = restore(saved?.users, scenario.users, { kind: "user", demand: nothing });
  const servers = restore(saved?.servers, scenario.servers, { kind: "server", radius: 0, capacity: nothing });
  const sound = typeof saved?.label === "string" && figures.every((key) => Number.isFinite(saved.stats?.[key]));
  if (!sound || !users || !servers) return undefined;
  const features = { users: users.features, servers: servers.features };
  const sketchy = !Array.isArray(saved.uncovered);
  return {
    label: saved.label.slice(0, 60),
    asked: typeof saved.asked === "string" ? saved.asked.slice(0, 200) : "",
    stats: saved.stats,
    ...features,
    layers: layersOf(features, users.values, new Set(sketchy ? [] : saved.uncovered)),
    sketchy,
  };
}

/**
 * @template {Server | User} F
 * @param {any} saved
 * @param {Map<string, F>} present
 * @param {F["properties"]} blank for a feature of which only the place is known
 */
function restore(saved, present, blank) {
  const { same, other, was = [] } = saved ?? {};
  if (![same, other, was].every(Array.isArray) || same.length !== present.size) return undefined;
  if (![...other, ...was].every(Array.isArray)) return undefined;
  const stayed = [...present.values()].flatMap(({ id, geometry: { coordinates } }, i) =>
    typeof same[i] === "string" ? [[id, coordinates[0], coordinates[1], same[i]]] : [],
  );
  const earlier = new Map(was);
  /** @type {{features: Map<string, F>, values: Map<string, string>}} */
  const restored = { features: new Map(), values: new Map() };
  for (const [id, lon, lat, value] of [...stayed, ...other]) {
    if (typeof id !== "string" || typeof value !== "string" || ![lon, lat].every(Number.isFinite)) return undefined;
    const properties = earlier.get(id) ?? present.get(id)?.properties ?? blank;
    const geometry = { type: "Point", coordinates: /** @type {Position} */ ([lon, lat]) };
    const feature = /** @type {F} */ ({ type: "Feature", id, geometry, properties });
    if (!drawable(feature, /** @type {F} */ ({ properties: blank }))) return undefined;
    restored.features.set(id, feature);
    restored.values.set(id, value);
  }
  return restored;
}

/**
 * @param {Feature} feature
 * @param {Feature} model
 */
function drawable(feature, model) {
  const amounts = feature.properties.kind === model.properties.kind && amountsOf(feature);
  if (!Array.isArray(amounts) || amounts.length !== amountsOf(model).length) return false;
  return [...amounts, isServer(feature) ? feature.properties.radius : 0].every((x) => Number.isFinite(x) && x >= 0);
}
