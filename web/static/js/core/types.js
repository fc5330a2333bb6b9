// The shapes that modules share. docs/formats.md and docs/api.md describe them.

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

/** @typedef {PointFeature<{kind: "server", name?: string, radius: number, capacity: number[], enabled?: boolean}>} Server */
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

/**
 * @typedef {object} Choice
 * @property {string} solver
 * @property {number} seed
 * @property {Record<string, number>} [params]
 * @property {number} [timeLimitMs]
 * @property {boolean} [keep] the paper's policy for moving users, in place of a fresh solve
 */

/** @typedef {{users: number, allocated: number, servers: number, serversUsed: number, usersPerServer: number, solveMs: number}} Stats */

/**
 * @typedef {object} Result
 * @property {number} rev
 * @property {boolean} done no better result will follow for this revision
 * @property {string} [solver]
 * @property {Stats} [stats] absent when there is an error
 * @property {{optimal: boolean, maxAllocated: number, minServers: number}} [proof]
 * @property {{value: number, bound: number, finished: boolean}} [objective]
 * @property {string} [error]
 */

/** @typedef {"edge" | "cloud" | "uncovered"} Status */
/** @typedef {PointFeature<{radius: number, enabled: boolean, users: number, capacity: number[], load: number[]}>} ServerState */
/** @typedef {PointFeature<{status: Status, server?: string}>} UserState */
/** @typedef {{type: "Feature", id: string, geometry: {type: "LineString", coordinates: Position[]}, properties: {server: string}}} Link */

/**
 * The server's answer as GeoJSON features by id. A link has its user's id.
 * @typedef {{servers: Map<string, ServerState>, users: Map<string, UserState>, links: Map<string, Link>}} Layers
 */

/**
 * @typedef {object} Algorithm
 * @property {string} name
 * @property {string} label
 * @property {string} about
 * @property {"instant" | "long" | "external"} pace
 * @property {boolean} seeded
 * @property {{name: string, label: string, default: number, above: number, below: number}[]} [params]
 */

/**
 * @typedef {object} Recipe
 * @property {number} users
 * @property {number} serversPercent
 * @property {number} capacity
 * @property {number} spread
 * @property {number} radiusMin
 * @property {number} radiusMax
 * @property {string} demands
 * @property {number} seed
 */

/**
 * What the server tells the page before it connects.
 * @typedef {object} Boot
 * @property {Algorithm[]} algorithms
 * @property {{id: string, label: string}[]} presets
 * @property {Recipe} recipe
 * @property {string[]} demandSets
 * @property {number[][]} levels
 * @property {boolean} standIn
 * @property {string} source
 * @property {string} tileUrl empty for no basemap
 * @property {string} publicUrl empty unless there is a proxy
 * @property {string} networkUrl empty if the server listens on loopback only
 */

/** @typedef {"amounts" | "position" | "radius" | "power" | "removal"} Aspect What can be changed of a feature. */

export {};
