import { Value } from "../../core/signal.js";

const questionNames = /** @type {const} */ (["curve", "place", "cheapest", "outage", "upgrade"]);
export const mostNewServers = 200;
export const mostOwnSites = 1000;

/**
 * @typedef {typeof questionNames[number]} QuestionName
 * @typedef {{radius?: number, capacity?: number[], price?: number}} Size
 * @typedef {Size & {name?: string, position: [number, number]}} Site
 */

/**
 * Links and the library keep this, so its shape only grows.
 * @typedef {object} Chosen
 * @property {QuestionName} [question]
 * @property {"price"} [by] what the curve counts, if not servers
 * @property {number} [count] of new servers
 * @property {Size} [size] of a new server
 * @property {{name: string, sites: Site[]}} [file] the planner's own candidates
 * @property {string[]} [users] those to serve, if not all
 */

/** @extends {Value<Chosen>} */
export class Settings extends Value {
  constructor() {
    super({});
  }

  /** @param {Chosen} change */
  update(change) {
    const next = defined({ ...this.get(), ...change });
    if (JSON.stringify(next) !== JSON.stringify(this.get())) this.set(next);
  }

  capture() {
    return Object.keys(this.get()).length > 0 ? this.get() : undefined;
  }

  /** @param {any} saved a link may hold anything */
  restore(saved) {
    const { question, by, count, size, file, users } = saved ?? {};
    const sites = Array.isArray(file?.sites) ? file.sites.slice(0, mostOwnSites).flatMap(siteIn) : [];
    this.set(
      defined({
        question: questionNames.find((name) => name === question),
        by: by === "price" ? by : undefined,
        count: Number.isInteger(count) && count >= 1 && count <= mostNewServers ? count : undefined,
        size: size ? sizeIn(size) : undefined,
        file: sites.length > 0 ? { name: String(file.name), sites } : undefined,
        users: Array.isArray(users) && users.length > 0 ? users.map(String) : undefined,
      }),
    );
  }

  /** Sizes, sites and users belong to one scenario, and stay with its entry in the library. */
  leaveScenario() {
    this.update({ size: undefined, file: undefined, users: undefined });
  }
}

/** @param {unknown} value */
const isAmount = (value) => typeof value === "number" && Number.isFinite(value) && value >= 0;

/**
 * @param {any} saved
 * @returns {Size}
 */
function sizeIn({ radius, capacity, price }) {
  return defined({
    radius: isAmount(radius) ? radius : undefined,
    capacity: Array.isArray(capacity) && capacity.every(isAmount) ? capacity : undefined,
    price: isAmount(price) ? price : undefined,
  });
}

/**
 * @param {any} saved
 * @returns {Site[]}
 */
function siteIn(saved) {
  const [lon, lat] = Array.isArray(saved?.position) ? saved.position : [];
  if (!Number.isFinite(lon) || !Number.isFinite(lat)) return [];
  const name = typeof saved.name === "string" ? saved.name : undefined;
  return [defined({ name, position: [lon, lat], ...sizeIn(saved) })];
}

/**
 * @template {object} T
 * @param {T} object
 * @returns {T}
 */
function defined(object) {
  return /** @type {T} */ (Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)));
}
