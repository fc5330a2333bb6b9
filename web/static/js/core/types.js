// The shapes that modules share. Those in ../types are generated from Go.

/** @typedef {[number, number, ...number[]]} Position longitude, latitude */
/** @typedef {"servers" | "users"} Kind */

/**
 * Features are never changed in place: an edit replaces them.
 * @template Properties
 * @typedef {object} PointFeature
 * @property {"Feature"} type
 * @property {string} id
 * @property {{type: "Point", coordinates: Position}} geometry
 * @property {Properties} properties
 */

/** @typedef {PointFeature<{kind: "server", name?: string, radius: number, capacity: number[], enabled?: boolean, price?: unknown}>} Server */
/** @typedef {PointFeature<{kind: "user", name?: string, demand: number[], byHand?: string}>} User */
/** @typedef {Server | User} Feature */

/**
 * A scenario as the server writes it: with a header, and an id on every feature.
 * @typedef {object} Scenario
 * @property {"FeatureCollection"} type
 * @property {{version: number, name: string, resources: string[], source?: string}} eua
 * @property {Feature[]} features
 */

/**
 * Applied in this order. A put replaces the feature with its id, or adds it at `index` or the end.
 * @template F
 * @typedef {object} Changes
 * @property {string[]} [remove]
 * @property {{feature: F, index?: number}[]} [put]
 * @property {{id: string, to: Position}[]} [move]
 */

/** @typedef {{servers?: Changes<Server>, users?: Changes<User>}} Edit */
/** @typedef {{servers: string[], users: string[]}} Selection */
/** @typedef {{kind: Kind, id: string}} Target */

/** @typedef {import("../types/runner.js").Choice} Choice */
/** @typedef {import("../types/sim.js").Stats} Stats */
/** @typedef {Omit<import("../types/live.js").ResultMessage, "type" | "id" | "layers"> & {rev: number}} Result */

/** @typedef {import("../types/layers.js").UserProperties["status"]} Status */
/** @typedef {PointFeature<import("../types/layers.js").ServerProperties>} ServerState */
/** @typedef {PointFeature<import("../types/layers.js").UserProperties>} UserState */
/** @typedef {{type: "Feature", id: string, geometry: {type: "LineString", coordinates: Position[]}, properties: {server: string}}} Link */

/**
 * The server's answer as GeoJSON features by id. A link has its user's id.
 * @typedef {{servers: Map<string, ServerState>, users: Map<string, UserState>, links: Map<string, Link>}} Layers
 */

/** @typedef {import("../types/algorithms.js").Algorithm} Algorithm */
/** @typedef {import("../types/generate.js").Recipe} Recipe */
/** @typedef {import("../types/site.js").Boot} Boot */

/**
 * What may be sent for a Go type, which reads a missing member as its zero value.
 * @template T
 * @typedef {T extends readonly unknown[] ? T : T extends object ? {[Key in keyof T]?: Input<T[Key]>} : T} Input
 */

/** @typedef {"amounts" | "position" | "radius" | "power" | "price" | "removal"} Aspect What can be changed of a feature. */

export {};
