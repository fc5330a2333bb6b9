/** @import { App } from "../../core/app.js" */
/** @import { Overlay } from "../../core/overlay.js" */
/** @import { Edit } from "../../core/types.js" */
/** @import { Recording } from "./recording.js" */
/** @import { Settings } from "./settings.js" */
import { Signal } from "../../core/signal.js";
import { walkOf } from "./settings.js";

/** Movement as the map shows it: on top of the scenario, which stays as it is. */
export class Stage {
  /** Comes when the overlay is gone, whoever ended it. @type {Signal} */
  cleared = new Signal();
  /** @type {Recording | undefined} */
  recording;
  #app;
  /** @type {Overlay | undefined} */
  #overlay;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  get shown() {
    return this.#overlay !== undefined;
  }

  /** Takes the place of any other overlay, such as a plan. */
  take() {
    if (this.#overlay) return this.#overlay;
    const overlay = this.#app.doc.beginOverlay();
    overlay.ended.addEventListener("abort", () => {
      this.#overlay = undefined;
      this.cleared.emit();
    });
    this.#overlay = overlay;
    return overlay;
  }

  clear() {
    this.#overlay?.drop();
  }

  /** Makes the positions that are shown the scenario's own, as one undo step. */
  keep() {
    this.#overlay?.keep();
  }

  /**
   * Shows the trace at its start time.
   * @param {Settings} settings
   * @param {AbortSignal} signal
   */
  async jump(settings, signal) {
    if (!this.shown) this.#app.doc.overlay.get()?.drop();
    const edit = await this.replay(settings, settings.traceStart, signal, true);
    signal.throwIfAborted();
    this.take().apply(edit);
  }

  /**
   * The edit that takes the users to a time of the trace.
   * @param {Settings} settings
   * @param {number} seconds
   * @param {AbortSignal} signal
   * @returns {Promise<Edit>}
   */
  replay(settings, seconds, signal, jump = false) {
    return this.withPlayback(settings, seconds, (playback) =>
      this.#app.live.ask("movement.replay", { settings: walkOf(settings), playback, jump }, signal),
    );
  }

  /**
   * @template Answer
   * @param {Settings} settings
   * @param {number} seconds
   * @param {(playback: import("../../types/mobility.js").PlaybackArgs) => Promise<Answer>} ask
   */
  async withPlayback({ withUsers }, seconds, ask) {
    if (!this.recording) throw new Error("There is no recorded movement. Import a trace first.");
    return this.recording.use((trace) => ask({ trace, seconds, withUsers, own: !this.shown }));
  }
}
