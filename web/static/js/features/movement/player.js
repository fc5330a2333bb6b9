/** @import { App } from "../../core/app.js" */
/** @import { Series } from "./series.js" */
/** @import { Settings } from "./settings.js" */
import { Signal, Value } from "../../core/signal.js";
import { isAbort } from "../../ui/http.js";
import { toastError } from "../../ui/toast.js";
import { Run } from "./run.js";
import { defaults } from "./settings.js";

/** So many finished runs stay in the charts beside the present one. */
const mostEarlier = 3;

/** Play, pause, step and reset. Ticks never overlap: each waits for the last one's result. */
export class Player {
  settings = new Value(defaults);
  /** @type {Value<boolean>} */
  playing = new Value(false);
  /** Comes after each tick, and when a run begins or ends. @type {Signal} */
  progressed = new Signal();
  /** @type {Run | undefined} */
  run;
  /** @type {Series[]} */
  earlier = [];

  #app;
  #stepsOwed = 0;
  #busy = false;
  #gesture = {};
  #wake = () => {};

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    app.doc.changed.on(({ edit }) => {
      if (!edit) this.#forgetScenario();
      else if (app.doc.canRedo) this.#afterUndo();
    });
    // The algorithm switch ends the paper's policy: whoever picks an algorithm wants to see it.
    app.choice.on(({ keep }) => {
      if (this.run && this.run.series.ticks >= 0) this.change({ policy: keep ? "keep" : "afresh" });
    });
  }

  /** @param {Partial<Settings>} change */
  change(change) {
    this.settings.set({ ...this.settings.get(), ...change });
    if (this.run && this.run.series.ticks >= 0) this.#followPolicy();
    this.#wake();
  }

  play() {
    this.#gesture = {};
    this.playing.set(true);
    this.#work();
  }

  pause() {
    this.#stepsOwed = 0;
    this.playing.set(false);
    this.#wake();
  }

  step() {
    if (this.playing.get()) return this.pause();
    this.#stepsOwed++;
    this.#work();
  }

  reset() {
    this.pause();
    if (this.run?.rewind()) this.#endRun();
  }

  #followPolicy() {
    this.#setKeep(this.settings.get().policy === "keep");
  }

  /** @param {boolean} keep */
  #setKeep(keep) {
    const { choice } = this.#app;
    if (Boolean(choice.get().keep) !== keep) choice.set({ ...choice.get(), keep: keep || undefined });
  }

  /** A further tick would wipe out what redo could bring back. */
  #afterUndo() {
    this.pause();
    this.run?.withdrawTick();
    if (this.run?.atStart) this.#endRun();
  }

  #forgetScenario() {
    this.pause();
    this.#endRun();
    this.earlier = [];
    if (this.settings.get().target) this.change({ target: undefined });
    this.progressed.emit();
  }

  #endRun() {
    const { run } = this;
    if (!run) return;
    run.end();
    this.run = undefined;
    if (run.series.ticks > 0) this.earlier = [...this.earlier, run.series].slice(-mostEarlier);
    this.#setKeep(false);
    this.progressed.emit();
  }

  async #work() {
    if (this.#busy) return;
    this.#busy = true;
    while (this.playing.get() || this.#stepsOwed > 0) {
      const began = performance.now();
      try {
        await this.#advance();
      } catch (error) {
        if (!isAbort(error)) this.pause();
        toastError(error);
      }
      await this.#rest(began);
    }
    this.#busy = false;
  }

  async #advance() {
    this.run ??= new Run(this.#app, (this.earlier.at(-1)?.number ?? 0) + 1);
    const { run } = this;
    if (run.series.ticks < 0) {
      this.progressed.emit();
      await run.begin();
      this.#followPolicy();
    } else {
      const stepping = this.#stepsOwed > 0;
      if (stepping) this.#stepsOwed--;
      const made = await run.tick(this.settings.get(), stepping ? undefined : this.#gesture);
      if (!made || run.series.ticks === this.settings.get().stopAfter) this.pause();
    }
    this.progressed.emit();
  }

  /**
   * Waits out the rest of a tick's share of a second.
   * @param {number} began
   */
  async #rest(began) {
    // A timer and the next frame both come late, so the wait aims a little short.
    const left = () => began + 1000 / this.settings.get().rate - performance.now() - 4;
    const wanted = () => this.playing.get() && (this.run?.series.ticks ?? 0) > 0;
    while (wanted() && left() >= 1) {
      await new Promise((resolve) => {
        this.#wake = () => resolve(undefined);
        setTimeout(resolve, left());
      });
    }
  }
}
