/** @import { App } from "../../core/app.js" */
/** @import { Marks } from "../../types/classroom.js" */
/** @import { Report, Work, Workspace } from "../../types/lab.js" */
import { statusOf } from "../../classroom/api.js";
import { recall, remember } from "../../classroom/memory.js";
import { Value } from "../../core/signal.js";
import { messageOf } from "../../ui/http.js";
import { askedOf, sameFeatures, sameJSON, withEntry } from "./work.js";

/** Work is sent once it has rested this long, or has been changing for `longestWaitMs`. */
const restMs = 350;
const longestWaitMs = 2500;
const retryMs = 2000;

/**
 * @typedef {object} Keeper
 * @property {[name: string, storage?: "localStorage" | "sessionStorage"]} slot where the browser keeps the work
 * @property {boolean} [stored] the server keeps it too, so the browser's copy counts only until that has it
 * @property {(work: Work, done: number) => Promise<Report & {marks?: Marks}>} send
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
  #showing = false;
  /** Passed steps whose written answer was revised here, and has not reached the server. @type {Set<number>} */
  #revised;

  /**
   * @param {App} app
   * @param {Workspace & {marks?: Marks}} workspace
   * @param {Keeper} [keeper] none for someone who only looks on
   */
  constructor(app, workspace, keeper) {
    this.#app = app;
    this.#keeper = keeper;
    this.readOnly = !keeper;
    const kept = keeper && recall(...keeper.slot);
    /** @type {Work} */
    this.opening = kept?.work ?? workspace.work;
    this.answers = this.opening.answers ?? [];
    /** How many hints are open at each step. */
    this.hints = this.opening.hints ?? [];
    /** Answers that are typed but not handed in. @type {string[]} */
    this.drafts = kept?.drafts ?? [];
    this.#revised = new Set(kept?.revised);
    this.program = new Value(this.opening.program);
    this.sheet = new Value(workspace.sheet);
    /** Set in a class, just before the report that they belong to. */
    this.marks = workspace.marks;
    this.report = new Value(workspace.report);
    this.name = new Value(workspace.name ?? "");
    // Progress made alone is the browser's, and must outlast a check that fails.
    this.done = Math.max(workspace.report.done, kept?.done ?? 0);
    if (keeper) app.started.on(() => this.#follow(Boolean(kept?.work)));
  }

  /** Whether the server has all that was done here. */
  get settled() {
    return !this.#unsent && !this.#sending;
  }

  /**
   * Hands in the answer to a step, or revises a written one.
   * @param {number} step
   * @param {string} answer
   */
  answer(step, answer) {
    this.answers = withEntry(this.answers, step, answer, "");
    this.drafts[step] = "";
    if (step < this.done) this.#revised.add(step);
    this.#sendNow();
  }

  /**
   * @param {number} step
   * @param {number} opened how many hints are to be open
   */
  openHints(step, opened) {
    this.hints = withEntry(this.hints, step, opened, 0);
    this.#sendNow();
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
   * Shows work as the server has it: someone else's, or the student's own after a change elsewhere.
   * @param {Workspace & {marks?: Marks}} workspace
   */
  show({ sheet, work, report, marks, name = "" }) {
    const { doc, choice } = this.#app;
    this.#showing = true;
    if (!sameFeatures(doc.own(), work.scenario)) doc.reset(work.scenario);
    if (!sameJSON(askedOf(choice.get(), sheet), askedOf(work.choice, sheet))) choice.set(work.choice);
    if (!sameJSON(this.program.get(), work.program)) this.program.set(work.program);
    this.#showing = false;
    [this.answers, this.hints, this.marks, this.done] = [work.answers ?? [], work.hints ?? [], marks, report.done];
    this.name.set(name);
    this.sheet.set(sheet);
    this.report.set(report);
  }

  /** Stops keeping and sending. */
  close() {
    this.#keeper = undefined;
  }

  /** @param {boolean} unsent */
  #follow(unsent) {
    const { doc, choice } = this.#app;
    for (const source of [doc.edited, choice, this.program]) source.on(() => this.#changed());
    addEventListener("pagehide", () => this.#unsent && this.#keep());
    document.addEventListener("visibilitychange", () => this.#unsent && this.#flush());
    if (unsent) this.#changed();
  }

  #sendNow() {
    this.#changed();
    this.#flush();
  }

  #changed() {
    if (this.#showing) return;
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
    const { doc, choice } = this.#app;
    const { answers, hints } = this;
    return {
      scenario: doc.own(),
      choice: askedOf(choice.get(), this.sheet.get()),
      answers,
      hints,
      program: this.program.get(),
    };
  }

  /** The server has the answers to passed steps. Sent again, they could undo a revision made on another device. */
  #workToSend() {
    const work = this.#work();
    if (!this.#keeper?.stored) return work;
    return { ...work, answers: this.answers.map((text, i) => (i < this.done && !this.#revised.has(i) ? "" : text)) };
  }

  #keep() {
    if (!this.#keeper) return;
    const { slot, stored } = this.#keeper;
    const work = stored && this.settled ? undefined : this.#work();
    const kept = { work, done: this.done, drafts: this.drafts, revised: [...this.#revised] };
    this.#keptHere = remember(slot[0], kept, slot[1]);
  }

  async #flush() {
    clearTimeout(this.#timer);
    this.#waitingSince = 0;
    this.#keep();
    const keeper = this.#keeper;
    if (!keeper || this.#sending || !this.#unsent) return;
    [this.#sending, this.#unsent] = [true, false];
    try {
      const work = this.#workToSend();
      const report = await keeper.send(work, this.done);
      this.#sending = false;
      for (const step of this.#revised) if (work.answers[step] === this.answers[step]) this.#revised.delete(step);
      [this.done, this.marks] = [report.done, report.marks];
      this.#keep();
      this.report.set(report);
      if (this.#unsent) this.#flushIn(restMs);
      else this.status.set(savedStatus(keeper.stored, this.#keptHere));
    } catch (error) {
      // Work that was refused for what it is would only be refused again.
      const retry = this.#unsent || ![400, 403, 404, 413, 422].includes(statusOf(error));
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
