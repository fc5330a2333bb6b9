/** @import { Desk, Report, Work } from "../../classroom/types.js" */
/** @import { App } from "../../core/app.js" */
import { statusOf } from "../../classroom/api.js";
import { recall, remember } from "../../classroom/memory.js";
import { Value } from "../../core/signal.js";
import { messageOf } from "../../ui/http.js";

/** Work is sent once it has rested this long, or has been changing for `longestWaitMs`. */
const restMs = 350;
const longestWaitMs = 2500;
const retryMs = 2000;

/**
 * @typedef {object} Keeper
 * @property {string} slot where the browser keeps the work
 * @property {boolean} [stored] the server keeps it too, so the browser's copy counts only until that has it
 * @property {(work: Work, done: number) => Promise<Report>} send
 */

/** A student's work: kept in the browser at each change, and sent until the server has accepted it. */
export class Notebook {
  /** What the sheet says of saving. */
  status = new Value({ text: "", trouble: false });

  #app;
  #keeper;
  #unsent = false;
  #sending = false;
  #timer = 0;
  #waitingSince = 0;
  #keptHere = true;

  /**
   * @param {App} app
   * @param {Desk} desk
   * @param {Keeper} [keeper] none for someone who only looks on
   */
  constructor(app, desk, keeper) {
    this.#app = app;
    this.#keeper = keeper;
    this.readOnly = !keeper;
    const kept = keeper && recall(keeper.slot);
    /** @type {Work} */
    this.opening = kept?.work ?? desk.work;
    this.answers = this.opening.answers ?? [];
    /** Answers that are typed but not handed in. @type {string[]} */
    this.drafts = kept?.drafts ?? [];
    this.report = new Value(desk.report);
    this.name = new Value(desk.name ?? "");
    // Progress made alone is the browser's, and must outlast a check that fails.
    this.done = Math.max(desk.report.done, kept?.done ?? 0);
    if (keeper) app.started.on(() => this.#follow(Boolean(kept?.work)));
  }

  /**
   * Hands in the answer to a step.
   * @param {number} step
   * @param {string} answer
   */
  answer(step, answer) {
    this.answers = Array.from({ length: step + 1 }, (_, i) => (i === step ? answer : (this.answers[i] ?? "")));
    this.#unsent = true;
    this.#flush();
  }

  /**
   * @param {number} step
   * @param {string} text
   */
  draft(step, text) {
    this.drafts[step] = text;
    this.#keep();
  }

  /**
   * Shows someone else's work.
   * @param {Desk} desk
   */
  show({ work, report, name = "" }) {
    this.#app.doc.reset(work.scenario);
    this.#app.choice.set(work.choice);
    this.answers = work.answers ?? [];
    this.name.set(name);
    this.report.set(report);
  }

  /** Stops keeping and sending. */
  close() {
    this.#keeper = undefined;
  }

  /** @param {boolean} unsent */
  #follow(unsent) {
    const { doc, choice } = this.#app;
    doc.changed.on(() => this.#changed());
    choice.on(() => this.#changed());
    addEventListener("pagehide", () => this.#unsent && this.#keep());
    document.addEventListener("visibilitychange", () => this.#unsent && this.#flush());
    if (unsent) this.#changed();
  }

  #changed() {
    this.#unsent = true;
    this.#waitingSince ||= performance.now();
    this.#flushIn(Math.min(restMs, this.#waitingSince + longestWaitMs - performance.now()));
    if (!this.status.get().trouble) this.status.set({ text: "Saving…", trouble: false });
  }

  /** @param {number} ms */
  #flushIn(ms) {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#flush(), ms);
  }

  /** @returns {Work} */
  #work() {
    const { solver, seed, params } = this.#app.choice.get();
    return { scenario: this.#app.doc.toJSON(), choice: { solver, seed, params }, answers: this.answers };
  }

  #keep() {
    if (!this.#keeper) return;
    const { slot, stored } = this.#keeper;
    const work = stored && !this.#unsent && !this.#sending ? undefined : this.#work();
    this.#keptHere = remember(slot, { work, done: this.done, drafts: this.drafts });
  }

  async #flush() {
    clearTimeout(this.#timer);
    this.#waitingSince = 0;
    this.#keep();
    const keeper = this.#keeper;
    if (!keeper || this.#sending || !this.#unsent) return;
    [this.#sending, this.#unsent] = [true, false];
    try {
      const report = await keeper.send(this.#work(), this.done);
      this.#sending = false;
      this.done = report.done;
      this.#keep();
      this.report.set(report);
      if (this.#unsent) this.#flushIn(restMs);
      else this.status.set(savedStatus(keeper.stored, this.#keptHere));
    } catch (error) {
      // Work that was refused for what it is would only be refused again.
      const retry = this.#unsent || ![400, 403, 413, 422].includes(statusOf(error));
      [this.#sending, this.#unsent] = [false, true];
      this.status.set({ text: troubleText(error, this.#keptHere), trouble: statusOf(error) !== 423 });
      if (retry) this.#flushIn(retryMs);
    }
  }
}

/**
 * @param {boolean | undefined} stored
 * @param {boolean} keptHere
 */
function savedStatus(stored, keptHere) {
  if (stored || keptHere) return { text: stored ? "Saved" : "Saved in this browser", trouble: false };
  return { text: "This browser cannot keep your work, so a reload would lose it.", trouble: true };
}

/**
 * @param {unknown} error
 * @param {boolean} keptHere
 */
function troubleText(error, keptHere) {
  const status = statusOf(error);
  if (status === 423) return "Kept until the class resumes";
  if (status === 422) return `Not saved: ${messageOf(error)}. Undo, or reset the map.`;
  const cause = [0, 502, 504].includes(status) ? "No connection" : messageOf(error);
  return `${cause}. ${keptHere ? "Your work is kept in this browser" : "Keep this page open"}, and will be sent when it can be.`;
}
