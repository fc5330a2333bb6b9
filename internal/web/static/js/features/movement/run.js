/** @import { App } from "../../core/app.js" */
/** @import { Settings } from "./settings.js" */
import { changesBetween } from "../../core/edit.js";
import { algorithmNamed } from "../../panel/algorithm.js";
import { Series } from "./series.js";
import { walkOf } from "./settings.js";
import { nextChanges } from "./tick.js";

/** One walk, from its first tick to a reset. */
export class Run {
  #app;
  #life = new AbortController();
  #start;
  /** Resolves once the last tick's result is on the screen. @type {Promise<unknown>} */
  #drawn = Promise.resolve();

  /**
   * @param {App} app
   * @param {number} number
   */
  constructor(app, number) {
    this.#app = app;
    this.#start = [...app.doc.users.values()];
    this.series = new Series(number);
    // A new connection starts from a fresh allocation, which is not the policy's doing.
    app.live.socket.status.on((status) => {
      if (status === "open" && app.choice.get().keep) this.series.forgetServers();
    }, this.#life.signal);
  }

  /** Whether every user is as at the start, which undo can bring about. */
  get atStart() {
    const { users } = this.#app.doc;
    return users.size === this.#start.length && this.#start.every((user) => users.get(user.id) === user);
  }

  /** Tick 0 is the chosen algorithm's final answer. */
  async begin() {
    await this.#record({ seconds: 0, arrived: 0, departed: 0 });
  }

  /**
   * Makes one tick, and says whether the scenario allowed it.
   * @param {Settings} settings
   * @param {unknown} gesture ticks in a row with the same one are one undo step
   * @param {AbortSignal} withdrawn gives up a tick that is not yet applied
   */
  async tick(settings, gesture, withdrawn) {
    const { doc, tools, choice } = this.#app;
    const args = { settings: walkOf(settings), tick: this.series.ticks + 1 };
    const users = await nextChanges(this.#app, args, this.#drawn, withdrawn);
    withdrawn.throwIfAborted();
    // Ticks inside a drag join its undo step, or they would cut it in pieces.
    if (!doc.apply({ users }, (tools.dragging.get() && doc.gesture) || gesture)) return false;
    const { solver, keep } = choice.get();
    await this.#record({ seconds: settings.tickSeconds, arrived: users.put.length, departed: users.remove.length });
    this.series.policies.add(keep ? "Paper's policy" : `${algorithmNamed(this.#app, solver)?.label} afresh`);
    this.#drawn = new Promise(requestAnimationFrame);
    return true;
  }

  /** Puts the users back as one undo step, and says whether that was allowed. Edits to servers stay. */
  rewind() {
    const { doc } = this.#app;
    if (this.atStart) return true;
    const everyone = { remove: [...doc.users.keys()], put: this.#start.map((feature) => ({ feature })) };
    return doc.apply({ users: changesBetween(doc.users, this.#start) ?? everyone });
  }

  end() {
    this.#life.abort();
  }

  /** @param {Parameters<Series["add"]>[2]} tick */
  async #record(tick) {
    const { live } = this.#app;
    const { stats, error } = await live.settled();
    this.#life.signal.throwIfAborted();
    if (!stats) throw new Error(`Movement stopped: ${error}`);
    this.series.add(stats, live.layers, tick);
  }
}
