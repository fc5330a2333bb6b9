/** @import { Scenario, Server, User } from "./types.js" */

/**
 * A scenario at one moment. It shares its features with the others, so it costs one pointer a feature.
 * @typedef {{header: Omit<Scenario, "features">, servers: Server[], users: User[]}} Snapshot
 */

const mostSteps = 500;
const mostFeatures = 10_000_000;

/** The states that undo and redo return to, the nearest last. */
export class History {
  /** @type {Snapshot[]} */
  past = [];
  /** @type {Snapshot[]} */
  future = [];

  /** @param {Snapshot} before the state that a new step leaves behind */
  record(before) {
    this.past.push(before);
    this.future = [];
    const steps = Math.min(mostSteps, Math.ceil(mostFeatures / (1 + before.servers.length + before.users.length)));
    this.past.splice(0, this.past.length - steps);
  }
}
