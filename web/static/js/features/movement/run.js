/** @import { App } from "../../core/app.js" */
/** @import { Policy, Settings } from "./settings.js" */
/** @import { Stage } from "./stage.js" */
import { algorithmNamed } from "../../panel/algorithm.js";
import { Series } from "./series.js";
import { checkKeepable, following, policyLabel, policyOf, walkOf } from "./settings.js";
import { AskedTick } from "./tick.js";

/**
 * Has the map's allocation follow a policy, or without one be made afresh.
 * @param {App} app
 * @param {Policy} [policy]
 */
export function follow({ choice }, policy = "afresh") {
  if (policyOf(choice.get()) !== policy) choice.set(following(choice.get(), policy));
}

/** One walk or one playing of a trace, from its first tick to a reset. */
export class Run {
  /** The simulated time. A trace's counts from its first fix. */
  seconds = 0;
  #app;
  #stage;
  #life = new AbortController();
  /** @type {AskedTick | undefined} */
  #asked;
  /** Resolves once the last tick's moves are drawn, so that ticks never outrun frames. @type {Promise<unknown>} */
  #drawn = Promise.resolve();

  /**
   * @param {App} app
   * @param {Stage} stage
   * @param {number} number
   */
  constructor(app, stage, number) {
    this.#app = app;
    this.#stage = stage;
    this.series = new Series(number);
  }

  get begun() {
    return this.series.ticks >= 0;
  }

  /**
   * Tick 0 is the chosen algorithm's final answer. As in eua simulate, "fewest" adds
   * at once the users that this leaves out needlessly, or they would count against tick 1.
   * @param {Settings} settings
   */
  async begin(settings) {
    if (settings.policy === "keep") checkKeepable(this.#app.choice.get());
    if (settings.model === "recorded") {
      this.seconds = settings.traceStart;
      await this.#stage.jump(settings, this.#life.signal);
    } else {
      this.#stage.take();
    }
    await this.#settled();
    if (settings.policy === "fewest") follow(this.#app, "fewest");
    await this.#record();
  }

  /**
   * @param {Settings} settings
   * @param {boolean} more whether another tick is likely to follow at once
   */
  async tick(settings, more) {
    const tick = this.series.ticks + 1;
    const asked = this.#ask(settings, tick);
    const users = await asked.changes(this.#drawn).finally(() => asked.withdraw());
    this.#stage.take().apply({ users });
    this.seconds += walkOf(settings).tickSeconds;
    this.#drawn = new Promise(requestAnimationFrame);
    // The next tick's answer comes along with this one's result.
    if (more) this.#ask(settings, tick + 1);
    const choice = this.#app.choice.get();
    await this.#record();
    this.series.policies.add(policyLabel(policyOf(choice), algorithmNamed(this.#app, choice.solver)?.label ?? ""));
  }

  end() {
    this.#asked?.withdraw();
    this.#life.abort();
  }

  /**
   * @param {Settings} settings
   * @param {number} tick
   */
  #ask(settings, tick) {
    const walk = walkOf(settings);
    const key = JSON.stringify([walk, tick]);
    if (this.#asked?.answers(key)) return this.#asked;
    this.#asked?.withdraw();
    this.#asked = new AskedTick(this.#app, key, (signal) =>
      settings.model === "recorded"
        ? this.#stage.replay(settings, this.seconds + walk.tickSeconds, signal)
        : this.#app.live.ask("tick", { settings: walk, tick }, signal),
    );
    return this.#asked;
  }

  async #settled() {
    const { signal } = this.#life;
    const waiting = new AbortController();
    const ended = new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason), waiting));
    signal.throwIfAborted();
    const { stats, error } = await Promise.race([this.#app.live.settled(), ended]).finally(() => waiting.abort());
    if (!stats) throw new Error(`Movement stopped: ${error}`);
  }

  async #record() {
    const { live, choice } = this.#app;
    const { solver, keep, fewestMoves } = choice.get();
    const count = () => live.ask("movement.count", { start: !this.begun }, this.#life.signal);
    // An instant algorithm's first answer is its last, so the question need not wait a round trip for it.
    const instant = keep || (!fewestMoves && algorithmNamed(this.#app, solver)?.pace === "instant");
    const early = instant ? count() : undefined;
    early?.catch(() => {}); // the result's own error says more
    await this.#settled();
    this.series.add(await (early ?? count()), this.seconds);
  }
}
