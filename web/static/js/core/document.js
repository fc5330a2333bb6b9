/** @import { Edit, Feature, Kind, Scenario, Server, User } from "./types.js" */
/** @import { Snapshot } from "./history.js" */
/** @import { Features, Overlay } from "./overlay.js" */
import { applyChanges, changesTo } from "./edit.js";
import { History } from "./history.js";
import { carryOver } from "./overlay.js";
import { Signal, Value } from "./signal.js";

/**
 * Either an edit, or, without one, a wholly new scenario. A transient edit changes only the overlay.
 * @typedef {{edit?: Edit, transient?: boolean}} Change
 */

/**
 * The scenario on the page. The page holds the only copy that counts; the server's follows it.
 * `servers` and `users` are what is shown, which includes any overlay.
 */
export class ScenarioDocument {
  /** @type {Snapshot["header"]} */
  header = { type: "FeatureCollection", eua: { version: 1, name: "", resources: [] } };
  /** In file order. @type {Map<string, Server>} */
  servers = new Map();
  /** In file order. @type {Map<string, User>} */
  users = new Map();

  /** What is shown has changed. @type {Signal<Change>} */
  changed = new Signal();
  /** The scenario itself has changed, and not just an overlay. @type {Signal<Change>} */
  edited = new Signal();
  /** Comes just before another scenario takes this one's place. @type {Signal} */
  leaving = new Signal();
  overlay = new Value(/** @type {Overlay | undefined} */ (undefined));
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

  history = new History();
  /** The scenario's own features while an overlay is shown. @type {(Features & {life: AbortController}) | undefined} */
  #beneath;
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
    return this.history.past.length > 0;
  }

  get canRedo() {
    return this.history.future.length > 0;
  }

  /** @returns {Scenario} */
  toJSON() {
    return { ...this.header, features: [...this.servers.values(), ...this.users.values()] };
  }

  /** The scenario without any overlay: what is saved and shared. */
  own() {
    return join(this.snapshot());
  }

  /** @returns {Snapshot} of the scenario without any overlay */
  snapshot() {
    const { servers, users } = this.#beneath ?? this;
    return { header: this.header, servers: [...servers.values()], users: [...users.values()] };
  }

  /** Where every server and user is. */
  positions() {
    return this.toJSON().features.map(({ geometry }) => geometry.coordinates);
  }

  /**
   * Starts afresh on a scenario, past any guard.
   * @param {Scenario} scenario
   */
  reset(scenario) {
    this.resume(split(scenario), new History());
  }

  /**
   * Takes up a scenario where it was left, past any guard.
   * @param {Snapshot} present
   * @param {History} history
   */
  resume(present, history) {
    this.leaving.emit();
    this.history = history;
    this.#gesture = undefined;
    this.#become(present);
  }

  /**
   * Replaces the scenario as one undo step, and says whether that was allowed.
   * @param {Scenario} scenario
   */
  replace(scenario) {
    if (!this.#allows({})) return false;
    this.leaving.emit();
    this.#step();
    this.#become(split(scenario));
    return true;
  }

  /**
   * Makes an edit, and says whether that was allowed.
   * @param {Edit} edit
   * @param {unknown} [gesture] edits in a row with the same gesture are one undo step
   */
  apply(edit, gesture) {
    const own = this.#beneath ? carryOver(edit, this, this.#beneath) : edit;
    if (!this.#allows({ edit: own ?? edit })) return false;
    if (own) this.#step(gesture);
    this.#edit(edit, own);
    return true;
  }

  /**
   * Starts an overlay, in place of any other.
   * @returns {Overlay}
   */
  beginOverlay() {
    this.overlay.get()?.drop();
    const beneath = { servers: new Map(this.servers), users: new Map(this.users), life: new AbortController() };
    const ended = beneath.life.signal;
    /** @type {Overlay} */
    const overlay = {
      ended,
      apply: (edit) => ended.aborted || this.#edit(edit),
      keep: () => {
        const edit = editBetween(beneath, { servers: [...this.servers.values()], users: [...this.users.values()] });
        if (ended.aborted || !this.#allows({ edit })) return false;
        this.#step();
        this.#endOverlay();
        this.edited.emit({ edit });
        return true;
      },
      drop: () => {
        if (ended.aborted) return;
        this.#edit(editBetween(this, this.snapshot()));
        this.#endOverlay();
      },
    };
    this.#beneath = beneath;
    this.overlay.set(overlay);
    return overlay;
  }

  undo() {
    this.#travel(this.history.past, this.history.future);
  }

  redo() {
    this.#travel(this.history.future, this.history.past);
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
      if (!this[kind].has(id) && !this.#beneath?.[kind].has(id) && !this.reservedIds.has(id)) ids.push(id);
    }
    return ids;
  }

  /** @param {Change} [change] without one, only the lock counts */
  #allows(change) {
    const refusal = this.locked.get() || (change && this.guards.map((guard) => guard(change)).find(Boolean));
    if (refusal) this.refused.emit(refusal);
    return !refusal;
  }

  /** @param {unknown} [gesture] */
  #step(gesture) {
    if (gesture === undefined || gesture !== this.#gesture) {
      this.stepping.emit();
      this.history.record(this.snapshot());
    }
    this.#gesture = gesture;
  }

  /**
   * @param {Snapshot[]} from
   * @param {Snapshot[]} to
   */
  #travel(from, to) {
    const target = from.at(-1);
    if (!this.#allows() || !target) return;
    if (target.header !== this.header) this.leaving.emit();
    from.pop();
    to.push(this.snapshot());
    this.#gesture = undefined;
    this.stepping.emit();
    if (target.header !== this.header) return this.#become(target);
    const own = editBetween(this.#beneath ?? this, target);
    this.#edit(this.#beneath ? (carryOver(own, this.#beneath, this) ?? {}) : own, own);
  }

  /**
   * @param {Edit} edit of what is shown
   * @param {Edit} [own] the same for the scenario itself, unless it is transient
   */
  #edit(edit, own) {
    applyEdit(this, edit);
    if (own && this.#beneath) applyEdit(this.#beneath, own);
    this.changed.emit({ edit, transient: !own });
    if (own) this.edited.emit({ edit: own });
  }

  #endOverlay() {
    const beneath = this.#beneath;
    this.#beneath = undefined;
    this.overlay.set(undefined);
    beneath?.life.abort();
  }

  /** @param {Snapshot} snapshot */
  #become(snapshot) {
    Object.assign(this, { header: snapshot.header, ...featuresOf(snapshot) });
    const beneath = this.#beneath;
    this.#beneath = undefined;
    // First, so that whoever reacts to the overlay's end finds the server on the new scenario.
    this.changed.emit({});
    this.overlay.set(undefined);
    beneath?.life.abort();
    this.edited.emit({});
  }
}

/**
 * @param {Features} features
 * @param {Edit} edit
 */
export function applyEdit({ servers, users }, edit) {
  applyChanges(servers, edit.servers ?? {});
  applyChanges(users, edit.users ?? {});
}

/**
 * @param {Features} from
 * @param {Omit<Snapshot, "header">} to
 * @returns {Edit}
 */
export function editBetween(from, to) {
  return { servers: changesTo(from.servers, to.servers), users: changesTo(from.users, to.users) };
}

/**
 * @param {Omit<Snapshot, "header">} snapshot
 * @returns {Features}
 */
export function featuresOf({ servers, users }) {
  return {
    servers: new Map(servers.map((server) => [server.id, server])),
    users: new Map(users.map((user) => [user.id, user])),
  };
}

/**
 * @param {Scenario} scenario
 * @returns {Snapshot}
 */
export function split({ features, ...header }) {
  const users = /** @type {User[]} */ (features.filter((feature) => !isServer(feature)));
  return { header, servers: features.filter(isServer), users };
}

/**
 * @param {Snapshot} snapshot
 * @returns {Scenario}
 */
export function join({ header, servers, users }) {
  return { ...header, features: [...servers, ...users] };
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
