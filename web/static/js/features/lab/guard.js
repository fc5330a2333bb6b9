// The page's half of internal/teaching/lab/rules.go. It only spares students a refusal by the server.
// Both are tested against internal/teaching/lab/testdata/rules.json.

/** @import { Sheet } from "../../types/lab.js" */
/** @import { ScenarioDocument } from "../../core/document.js" */
/** @import { Aspect, Edit, Feature, Kind } from "../../core/types.js" */
import { isServer } from "../../core/document.js";
import { kinds } from "../../core/edit.js";

/** @typedef {[made: boolean, allowed: boolean | undefined, verb: string]} Difference */

/**
 * Returns a function that gives the reason why the lab forbids an edit, if it does.
 * @param {ScenarioDocument} doc
 * @param {Sheet} sheet
 */
export function guardOf(doc, { rules, scenario }) {
  const originals = { servers: new Map(), users: new Map() };
  for (const feature of scenario.features) originals[isServer(feature) ? "servers" : "users"].set(feature.id, feature);
  const servers = scenario.features.filter(isServer).map(({ properties }) => properties);
  const mayAdd = { servers: rules.addServers, users: rules.addUsers };

  /**
   * @param {Kind} kind
   * @param {Feature} is
   * @returns {Difference[]}
   */
  function differences(kind, is) {
    const was = originals[kind].get(is.id);
    if (!was) return [[true, mayAdd[kind], "add"], ...excesses(is)];
    const moved = String(was.geometry.coordinates.slice(0, 2)) !== String(is.geometry.coordinates.slice(0, 2));
    if (!isServer(is)) {
      return [
        [moved, rules.moveUsers, "move"],
        [String(was.properties.demand) !== String(is.properties.demand), rules.demand, "change the demand of"],
        ...propertyChanges(was, is, rules),
      ];
    }
    const { capacity, radius, enabled } = is.properties;
    return [
      [moved, rules.moveServers, "move"],
      [String(was.properties.capacity) !== String(capacity), rules.capacity, "change the capacity of"],
      [was.properties.radius !== radius, rules.radius, "change the radius of"],
      [(was.properties.enabled === false) !== (enabled === false), rules.switchServers, "switch on or off"],
      ...propertyChanges(was, is, rules),
    ];
  }

  /**
   * @param {Feature} added
   * @returns {Difference[]}
   */
  function excesses(added) {
    if (!isServer(added) || servers.length === 0) return [];
    const { radius, capacity } = added.properties;
    const roomier = capacity.some((amount, k) => servers.every((server) => amount > server.capacity[k]));
    return [
      [servers.every((server) => radius > server.radius), rules.radius, "go beyond its largest radius with"],
      [roomier, rules.capacity, "go beyond its largest capacity with"],
    ];
  }

  /**
   * @param {string} id
   * @param {Difference[]} found
   */
  function refusal(id, found) {
    const breach = found.find(([made, allowed]) => made && (!allowed || rules.fixed?.includes(id)));
    return breach && `This lab does not let you ${breach[2]} ${id}.`;
  }

  return (/** @type {Edit} */ edit) =>
    kinds
      .flatMap((kind) => {
        const { remove = [], put = [], move = [] } = edit[kind] ?? {};
        const moved = move.flatMap(({ id, to }) => {
          const feature = doc[kind].get(id);
          return feature ? [{ ...feature, geometry: { ...feature.geometry, coordinates: to } }] : [];
        });
        return [
          ...remove.map((id) => refusal(id, [[true, mayAdd[kind], "remove"]])),
          ...[...put.map(({ feature }) => feature), ...moved].map((is) => refusal(is.id, differences(kind, is))),
        ];
      })
      .find(Boolean);
}

/** These have rules of their own, and an allocation by hand is no change to the scenario. */
const ruled = ["kind", "demand", "capacity", "radius", "enabled", "byHand"];

/**
 * Any further property is forbidden unless a rule names it.
 * @param {Feature} was
 * @param {Feature} is
 * @param {Sheet["rules"]} rules
 * @returns {Difference[]}
 */
function propertyChanges(was, is, rules) {
  const [before, after] = /** @type {Record<string, unknown>[]} */ ([was.properties, is.properties]);
  return Object.keys({ ...before, ...after })
    .filter((name) => !ruled.includes(name))
    .sort()
    .map((name) => [
      JSON.stringify(before[name] ?? null) !== JSON.stringify(after[name] ?? null),
      name === "price" && rules.price,
      `change the ${name} of`,
    ]);
}

/**
 * Returns a function that says which changes to a feature are worth offering.
 * @param {Sheet} sheet
 * @returns {(feature: Feature, aspect: Aspect) => boolean}
 */
export function offersOf({ rules, scenario }) {
  const originals = new Set(scenario.features.map(({ id }) => id));
  const { capacity, moveServers, radius, switchServers, addServers, demand, moveUsers, addUsers } = rules;
  /** @type {Record<string, Partial<Record<Aspect, boolean>>>} */
  const allowed = {
    server: {
      amounts: capacity,
      position: moveServers,
      radius,
      power: switchServers,
      removal: addServers,
      price: rules.price,
    },
    user: { amounts: demand, position: moveUsers, removal: addUsers },
  };
  return ({ id, properties }, aspect) =>
    !originals.has(id) || (Boolean(allowed[properties.kind][aspect]) && !rules.fixed?.includes(id));
}
