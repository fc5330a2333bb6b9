/** @import { Answer, Problem } from "../../sandbox/answer.js" */
/** @import { Program } from "./programs.js" */
import { Signal, Value } from "../../core/signal.js";
import { Sandbox, StartError } from "../../sandbox/sandbox.js";
import { starter } from "./programs.js";

const typingPauseMs = 600;
/** A run of outdated code gets this long, since stopping it means starting the language again. */
const outdatedRunMs = 1500;

/** The code in the editor, and its runs. */
export class Workbench {
  program = new Value(starter("python"));
  /** Whose code it is, while it waits for the reader to choose Run. Empty for code that may run. @type {Value<string>} */
  stranger = new Value("");
  /** Of the last run on the map. */
  output = new Value(/** @type {{printed: string[], answer?: Answer, problem?: Problem}} */ ({ printed: [] }));
  /** The person has changed the program. @type {Signal} */
  edited = new Signal();
  /** The person has let a stranger's code run. @type {Signal} */
  approved = new Signal();
  /** The code is to run again. @type {Signal} */
  due = new Signal();
  sandboxes = { python: new Sandbox("python"), javascript: new Sandbox("javascript") };

  /** What runs. It follows the editor once typing pauses. */
  #committed = this.program.get();
  /** Once code has had to be stopped, each edit to the map would only start it again. @type {Answer | undefined} */
  #halt;
  #typing = 0;

  /**
   * Puts another program in the editor.
   * @param {Program} program
   * @param {string} [stranger]
   */
  show(program, stranger = "") {
    this.stranger.set(stranger);
    this.program.set(program);
    this.#commit();
  }

  /** @param {Partial<Program>} change */
  edit(change) {
    this.program.set({ ...this.program.get(), ...change });
    this.edited.emit();
    if (change.source === undefined) return;
    clearTimeout(this.#typing);
    this.#typing = window.setTimeout(() => this.#commit(), typingPauseMs);
  }

  /** The person has chosen Run. */
  run() {
    const waited = this.stranger.get();
    this.stranger.set("");
    if (waited) this.approved.emit();
    this.#commit();
  }

  stop() {
    this.sandboxes[this.#committed.language].stop("it was stopped");
  }

  /**
   * @param {Problem} problem
   * @param {AbortSignal} signal
   * @param {(line: string) => void} [onPrint]
   * @returns {Promise<Answer>}
   */
  async answer(problem, signal, onPrint) {
    if (this.stranger.get()) return { error: "its code has not run; read it, then choose Run" };
    if (this.#halt) return this.#halt;
    const committed = this.#committed;
    const answer = await this.sandboxes[committed.language]
      .run(committed.source, problem, { signal, onPrint })
      .catch((error) => {
        if (error instanceof StartError) return { error: error.message, stopped: true };
        throw error;
      });
    if (answer.stopped && committed === this.#committed) this.#halt = answer;
    return answer;
  }

  /**
   * Answers, and shows what the code printed and where it failed.
   * @param {Problem} problem
   * @param {AbortSignal} signal
   */
  async answerAloud(problem, signal) {
    const [committed, halted] = [this.#committed, this.#halt];
    /** @type {string[]} */
    const printed = [];
    const answer = await this.answer(problem, signal, (line) => {
      printed.push(line);
      if (committed === this.#committed) this.output.set({ printed });
    });
    if (committed === this.#committed && !halted && !this.stranger.get()) this.output.set({ printed, answer, problem });
    return answer;
  }

  #commit() {
    clearTimeout(this.#typing);
    for (const sandbox of Object.values(this.sandboxes)) {
      const run = sandbox.status.get();
      setTimeout(() => sandbox.status.get() === run && sandbox.stop("the code has changed"), outdatedRunMs);
    }
    this.#committed = { ...this.program.get() };
    // The next output is some time off, and the last would pass for this code's.
    if (this.stranger.get() || this.#halt) this.output.set({ printed: [] });
    this.#halt = undefined;
    this.due.emit();
  }
}
