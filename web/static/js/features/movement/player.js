/** @import { App } from "../../core/app.js" */
/** @import { Recording } from "./recording.js" */
/** @import { Series } from "./series.js" */
/** @import { Settings } from "./settings.js" */
import { oneAtATime } from "../../core/repeat.js";
import { Signal, Value } from "../../core/signal.js";
import { isAbort } from "../../ui/http.js";
import { toastError } from "../../ui/toast.js";
import { follow, Run } from "./run.js";
import { defaults, policyOf } from "./settings.js";
import { Stage } from "./stage.js";

/** So many finished runs stay in the charts beside the present one. */
const mostEarlier = 3;

/** Play, pause, step, seek and reset. Ticks never overlap: each waits for the last one's result. */
export class Player {
  settings = new Value(defaults);
  /** @type {Value<boolean>} */
  playing = new Value(false);
  /** Comes after each tick, when a run begins or ends, and when a trace comes or goes. @type {Signal} */
  progressed = new Signal();
  /** Comes when the runs so far no longer belong to the movement or the scenario. @type {Signal} */
  forgot = new Signal();
  /** @type {Run | undefined} */
  run;
  /** @type {Series[]} */
  earlier = [];
  /** A trace that was removed or left with another scenario, and can be played here again. @type {Recording | undefined} */
  setAside;

  #app;
  #stepsOwed = 0;
  #busy = false;
  #wake = () => {};
  #seeking = new AbortController();
  #showStart;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.stage = new Stage(app);
    this.stage.cleared.on(() => this.#stop());
    const always = new AbortController().signal;
    this.#showStart = oneAtATime(() => this.#jump(), { until: always, failed: toastError, restMs: 0 });
    app.doc.changed.on(({ edit }) => edit || this.#leaveScenario());
    // The algorithm switch ends a policy: whoever picks an algorithm wants to see it.
    app.choice.on((choice) => this.run?.begun && this.change({ policy: policyOf(choice) }));
  }

  /** The trace, if that is what moves the users. */
  get trace() {
    return this.settings.get().model === "recorded" ? this.stage.recording : undefined;
  }

  /** The simulated time on the map. */
  get seconds() {
    return this.run?.begun ? this.run.seconds : this.settings.get().traceStart;
  }

  /** The runs that the charts show. */
  get runs() {
    return [...this.earlier, ...(this.run ? [this.run.series] : [])].filter(({ ticks }) => ticks > 0);
  }

  /** @param {Partial<Settings>} change */
  change(change) {
    const [was, is] = [this.settings.get(), { ...this.settings.get(), ...change }];
    const recorded = is.model === "recorded";
    const otherUsers = recorded && (is.withUsers !== was.withUsers || is.seed !== was.seed);
    this.settings.set(is);
    if (recorded !== (was.model === "recorded") || otherUsers) this.restart();
    if (this.run?.begun) follow(this.#app, is.policy);
    this.#wake();
  }

  /**
   * Gives the scenario a trace, or none.
   * @param {Recording | undefined} recording
   */
  attach(recording) {
    this.setAside = recording ? undefined : (this.stage.recording ?? this.setAside);
    this.stage.recording = recording;
    if (!recording && this.settings.get().model === "recorded") {
      this.settings.set({ ...this.settings.get(), model: defaults.model });
    }
    this.restart();
    recording?.load().then(() => this.progressed.emit(), toastError);
  }

  /** Begins anew, without the runs so far. */
  restart() {
    this.#withdrawSeek();
    this.stage.clear();
    this.#stop();
    this.earlier = [];
    this.forgot.emit();
    this.reset();
  }

  play() {
    if (this.#atEnd) this.reset();
    this.playing.set(true);
    this.#work();
  }

  pause() {
    this.#stepsOwed = 0;
    this.playing.set(false);
    this.#wake();
  }

  toggle() {
    if (this.playing.get()) this.pause();
    else this.play();
  }

  step() {
    if (this.playing.get()) return this.pause();
    if (this.#atEnd) return;
    this.#stepsOwed++;
    this.#work();
  }

  /** Goes back to where the run began. Edits to servers stay. */
  reset() {
    this.#stop();
    if (this.trace) this.#showStart();
    else this.stage.clear();
  }

  /**
   * Shows a time of the trace. The next run starts there.
   * @param {number} seconds
   */
  seek(seconds) {
    this.settings.set({ ...this.settings.get(), traceStart: seconds });
    this.reset();
  }

  get #atEnd() {
    return Boolean(this.run?.begun) && this.seconds > (this.trace?.summary?.seconds ?? Number.POSITIVE_INFINITY);
  }

  async #jump() {
    if (!this.trace || this.run) return;
    await this.stage.jump(this.settings.get(), this.#seeking.signal);
    this.progressed.emit();
  }

  #withdrawSeek() {
    this.#seeking.abort();
    this.#seeking = new AbortController();
  }

  #leaveScenario() {
    this.#stop();
    // The document is ending the overlay itself, and its users are already another scenario's.
    this.setAside = this.stage.recording ?? this.setAside;
    this.stage.recording = undefined;
    this.#withdrawSeek();
    const { model } = this.settings.get();
    this.settings.set({
      ...this.settings.get(),
      model: model === "recorded" ? defaults.model : model,
      target: undefined,
      traceStart: 0,
    });
    this.earlier = [];
    this.forgot.emit();
    this.progressed.emit();
  }

  #stop() {
    const { run } = this;
    this.pause();
    this.run = undefined;
    if (run) {
      run.end();
      if (run.series.ticks > 0) this.earlier = [...this.earlier, run.series].slice(-mostEarlier);
      follow(this.#app);
    }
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
        if (!isAbort(error)) this.#stop();
        toastError(error);
      }
      await this.#rest(began);
    }
    this.#busy = false;
  }

  async #advance() {
    this.run ??= new Run(this.#app, this.stage, (this.earlier.at(-1)?.number ?? 0) + 1);
    const { run } = this;
    if (run.begun) {
      const stepping = this.#stepsOwed > 0;
      if (stepping) this.#stepsOwed--;
      await run.tick(this.settings.get(), !stepping);
      if (run.series.ticks === this.settings.get().stopAfter || this.#atEnd) this.pause();
    } else {
      this.#withdrawSeek();
      this.progressed.emit();
      await run.begin(this.settings.get());
      follow(this.#app, this.settings.get().policy);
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
