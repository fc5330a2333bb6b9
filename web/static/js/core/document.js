/** @import { Edit, Feature, Kind, Scenario, Server, User } from "./types.js" */
/** @import { Snapshot } from "./history.js" */
import { applyChanges, changesBetween } from "./edit.js";
import { History } from "./history.js";
import { Signal, Value } from "./signal.js";

/**
 * Either an edit, or, without one, a wholly new scenario.
 * @typedef {{edit?: Edit}} Change
 */

/** The scenario on the page. The page holds the only copy that counts; the server's follows it. */
export class ScenarioDocument {
  /** @type {Snapshot["header"]} */
  header = { type: "FeatureCollection", eua: { version: 1, name: "", resources: [] } };
  /** In file order. @type {Map<string, Server>} */
  servers = new Map();
  /** In file order. @type {Map<string, User>} */
  users = new Map();

  /** @type {Signal<Change>} */
  changed = new Signal();
  /** Comes just before each new undo step, undo and redo. @type {Signal} */
  stepping = new Signal();
  /** Carries the reason why a change was not made. @type {Signal<string>} */
  refused = new Signal();
  /** While this holds a reason, nothing can be changed, not even by undo. @type {Value<string>} */
  locked = new Value("");
  /** Each may give a reason to refuse a change. @type {((change: Change) => string | undefined)[]} */
  guards = [];
  /** Ids that new features must not take, though none in the scenario has them now. @type {Set<string>} */
  reservedIds = new Set();

  #history = new History();
  /** @type {unknown} */
  #gesture;

  get resources() {
    return this.header.eua.resources;
  }

  /** The gesture of the newest undo step, while edits can still join it. */
  get gesture() {
    return this.#gesture;
  }

  get canUndo() {
    return this.#history.past.length > 0;
  }

  get canRedo() {
    return this.#history.future.length > 0;
  }

  /** @returns {Scenario} */
  toJSON() {
    return { ...this.header, features: [...this.servers.values(), ...this.users.values()] };
  }

  /** Where every server and user is. */
  positions() {
    return this.toJSON().features.map(({ geometry }) => geometry.coordinates);
  }

  /**
   * Starts afresh on a scenario, with no history and past any guard.
   * @param {Scenario} scenario
   */
  reset(scenario) {
    this.#history = new History();
    this.#gesture = undefined;
    this.#become(split(scenario));
  }

  /**
   * Replaces the scenario as one undo step, and says whether that was allowed.
   * @param {Scenario} scenario
   */
  replace(scenario) {
    if (!this.#begin({})) return false;
    this.#become(split(scenario));
    return true;
  }

  /**
   * Makes an edit, and says whether that was allowed.
   * @param {Edit} edit
   * @param {unknown} [gesture] edits in a row with the same gesture are one undo step
   */
  apply(edit, gesture) {
    if (!this.#begin({ edit }, gesture)) return false;
    this.#edit(edit);
    return true;
  }

  undo() {
    this.#travel((present) => this.#history.back(present));
  }

  redo() {
    this.#travel((present) => this.#history.forward(present));
  }

  /**
   * Ids that no feature of the kind has.
   * @param {Kind} kind
   * @param {number} [count]
   */
  newIds(kind, count = 1) {
    const ids = [];
    for (let number = this[kind].size + 1; ids.length < count; number++) {
      const id = kind[0] + number;
      if (!this[kind].has(id) && !this.reservedIds.has(id)) ids.push(id);
    }
    return ids;
  }

  /**
   * @param {Change} change
   * @param {unknown} [gesture]
   */
  #begin(change, gesture) {
    if (!this.#allows(this.locked.get() || this.guards.map((guard) => guard(change)).find(Boolean))) return false;
    if (gesture === undefined || gesture !== this.#gesture) {
      this.stepping.emit();
      this.#history.record(this.#snapshot());
    }
    this.#gesture = gesture;
    return true;
  }

  /** @param {string | undefined} refusal */
  #allows(refusal) {
    if (refusal) this.refused.emit(refusal);
    return !refusal;
  }

  /** @param {(present: Snapshot) => Snapshot | undefined} step */
  #travel(step) {
    const target = this.#allows(this.locked.get()) && step(this.#snapshot());
    if (!target) return;
    this.#gesture = undefined;
    this.stepping.emit();
    const servers = target.header === this.header && changesBetween(this.servers, target.servers);
    const users = servers && changesBetween(this.users, target.users);
    if (servers && users) this.#edit({ servers, users });
    else this.#become(target);
  }

  /** @param {Edit} edit */
  #edit(edit) {
    applyChanges(this.servers, edit.servers ?? {});
    applyChanges(this.users, edit.users ?? {});
    this.changed.emit({ edit });
  }

  /** @returns {Snapshot} */
  #snapshot() {
    return { header: this.header, servers: [...this.servers.values()], users: [...this.users.values()] };
  }

  /** @param {Snapshot} snapshot */
  #become({ header, servers, users }) {
    this.header = header;
    this.servers = new Map(servers.map((server) => [server.id, server]));
    this.users = new Map(users.map((user) => [user.id, user]));
    this.changed.emit({});
  }
}

/**
 * @param {Scenario} scenario
 * @returns {Snapshot}
 */
function split({ features, ...header }) {
  const users = /** @type {User[]} */ (features.filter((feature) => !isServer(feature)));
  return { header, servers: features.filter(isServer), users };
}

/**
 * @param {Feature} feature
 * @returns {feature is Server}
 */
export function isServer(feature) {
  return feature.properties.kind === "server";
}

/**
 * A server's capacity, or a user's demand.
 * @param {Feature} feature
 */
export function amountsOf(feature) {
  return isServer(feature) ? feature.properties.capacity : feature.properties.demand;
}
