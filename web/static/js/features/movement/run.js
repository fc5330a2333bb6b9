/** @import { App } from "../../core/app.js" */
/** @import { Settings } from "./settings.js" */
import { changesBetween } from "../../core/edit.js";
import { algorithmNamed } from "../../panel/algorithm.js";
import { Series } from "./series.js";
import { walkOf } from "./settings.js";
import { AskedTick } from "./tick.js";

/** One walk, from its first tick to a reset. */
export class Run {
  #app;
  #life = new AbortController();
  #start;
  /** @type {AskedTick | undefined} */
  #asked;
  /** Resolves once the last tick's moves are drawn, so that ticks never outrun frames. @type {Promise<unknown>} */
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
   */
  async tick(settings, gesture) {
    const { doc, tools, choice } = this.#app;
    const tick = this.series.ticks + 1;
    const asked = this.#ask(settings, tick);
    const users = await asked.changes(this.#drawn).finally(() => asked.withdraw());
    // Ticks inside a drag join its undo step, or they would cut it in pieces.
    if (!doc.apply({ users }, (tools.dragging.get() && doc.gesture) || gesture)) return false;
    this.#drawn = new Promise(requestAnimationFrame);
    // While playing, the next tick's answer comes along with this one's result.
    if (gesture) this.#ask(settings, tick + 1);
    const { solver, keep } = choice.get();
    await this.#record({ seconds: settings.tickSeconds, arrived: users.put.length, departed: users.remove.length });
    this.series.policies.add(keep ? "Paper's policy" : `${algorithmNamed(this.#app, solver)?.label} afresh`);
    return true;
  }

  /** Puts the users back as one undo step, and says whether that was allowed. Edits to servers stay. */
  rewind() {
    const { doc } = this.#app;
    if (this.atStart) return true;
    const everyone = { remove: [...doc.users.keys()], put: this.#start.map((feature) => ({ feature })) };
    return doc.apply({ users: changesBetween(doc.users, this.#start) ?? everyone });
  }

  /** Gives up a tick that is not yet applied. */
  withdrawTick() {
    this.#asked?.withdraw();
  }

  end() {
    this.withdrawTick();
    this.#life.abort();
  }

  /**
   * @param {Settings} settings
   * @param {number} tick
   */
  #ask(settings, tick) {
    const args = { settings: walkOf(settings), tick };
    if (this.#asked?.answers(args)) return this.#asked;
    this.withdrawTick();
    this.#asked = new AskedTick(this.#app, args);
    return this.#asked;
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
