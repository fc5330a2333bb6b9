/** @import { Choice, Input, Layers, Result } from "./types.js" */
/** @import { ScenarioDocument } from "./document.js" */
/** @import { Value } from "./signal.js" */
import { Signal } from "./signal.js";
import { Socket } from "./socket.js";

/**
 * @typedef {object} OpenQuestion
 * @property {object} message
 * @property {(value: any) => void} resolve
 * @property {(reason: unknown) => void} reject
 * @property {(value: any) => void} [onProgress]
 */

/** The server's calls for "My algorithm", from every connection. @type {Signal<{message: any, socket: Socket}>} */
export const allocationCalls = new Signal();

/** Keeps the server's copy of a document up to date, and holds the answer for one choice of algorithm. */
export class Live {
  /** @type {Layers} */
  layers = { servers: new Map(), users: new Map(), links: new Map() };
  /** The newest result. During a drag it may be an edit behind. @type {Result | undefined} */
  result;
  /** @type {Signal<Result>} */
  updated = new Signal();
  socket = new Socket();

  #doc;
  #choice;
  #rev = 0;
  /** The revision of the last load sent, or 0 while the server is known to lack the document. */
  #loadRev = 0;
  #layersAreOld = false;
  /** @type {Map<number, OpenQuestion>} */
  #questions = new Map();
  #lastQuestion = 0;
  #life = new AbortController();

  /**
   * @param {ScenarioDocument} doc
   * @param {Value<Choice>} choice
   */
  constructor(doc, choice) {
    this.#doc = doc;
    this.#choice = choice;
    doc.changed.on(({ edit }) => (edit ? this.#change({ type: "edit", edit }) : this.#load()), this.#life.signal);
    choice.on((chosen) => this.#change({ type: "choose", choice: chosen }), this.#life.signal);
    this.socket.received.on((message) => this.#receive(message), this.#life.signal);
    this.socket.status.on((status) => status === "open" && this.#resume());
  }

  /** Whether the result belongs to the scenario and the choice as they are now. */
  get current() {
    return this.result?.rev === this.#rev;
  }

  /**
   * Resolves with the final result for the scenario as it then is.
   * @returns {Promise<Result>}
   */
  settled() {
    const waiting = new AbortController();
    return new Promise((resolve) => {
      const check = () => {
        if (!this.current || !this.result?.done) return;
        waiting.abort();
        resolve(this.result);
      };
      this.updated.on(check, waiting.signal);
      check();
    });
  }

  /**
   * Asks the server about the scenario with all edits so far. A lost connection only delays the answer.
   * @template {keyof Questions} Name
   * @param {Name} question
   * @param {Input<Questions[Name]["args"]>} [args]
   * @param {AbortSignal} [signal] withdraws the question, which then rejects with an AbortError
   * @param {(partial: Questions[Name]["answer"]) => void} [onProgress] gets the answer so far, from questions that report it
   * @returns {Promise<Questions[Name]["answer"]>}
   */
  ask(question, args, signal, onProgress) {
    const id = ++this.#lastQuestion;
    const message = { type: "ask", id, question, args, progress: onProgress && true };
    const withdraw = () => {
      this.socket.send({ type: "cancel", id });
      this.#questions.get(id)?.reject(signal?.reason);
    };
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener("abort", withdraw);
      this.#questions.set(id, { message, resolve, reject, onProgress });
      this.socket.send(message);
    }).finally(() => {
      this.#questions.delete(id);
      signal?.removeEventListener("abort", withdraw);
    });
  }

  close() {
    this.#life.abort();
    this.socket.close();
  }

  #resume() {
    this.#layersAreOld = true;
    this.#load();
    for (const { message } of this.#questions.values()) this.socket.send(message);
  }

  #load() {
    if (this.#doc.resources.length === 0) return; // the page has opened nothing yet
    this.#loadRev = ++this.#rev;
    this.socket.send({ type: "load", rev: this.#rev, scenario: this.#doc, choice: this.#choice.get() });
  }

  /** @param {object} message */
  #change(message) {
    if (this.#loadRev === 0) this.#load();
    else this.socket.send({ ...message, rev: ++this.#rev });
  }

  /** @param {any} message */
  #receive({ type, layers, ...message }) {
    if (type === "result") this.#show(message, layers);
    else if (type === "answer") this.#questions.get(message.id)?.resolve(message.value);
    else if (type === "progress") this.#questions.get(message.id)?.onProgress?.(message.value);
    else if (type === "allocate" || type === "withdraw")
      allocationCalls.emit({ message: { type, ...message }, socket: this.socket });
    else if (message.id) this.#questions.get(message.id)?.reject(new Error(message.error));
    else if (message.rev > this.#loadRev && this.#loadRev > 0) this.#load();
    else if (message.rev === this.#loadRev) this.#fail(message.error);
  }

  /**
   * The server refused the whole document, so whatever it holds is not ours.
   * @param {string} error
   */
  #fail(error) {
    this.#loadRev = 0;
    this.#show({ rev: this.#rev, done: true, error });
  }

  /**
   * @param {Result} result
   * @param {Record<keyof Layers, {features: any[], removed?: string[]}>} [changes]
   */
  #show(result, changes) {
    if (changes) {
      for (const name of /** @type {const} */ (["servers", "users", "links"])) {
        const layer = this.layers[name];
        if (this.#layersAreOld) layer.clear();
        for (const id of changes[name].removed ?? []) layer.delete(id);
        for (const feature of changes[name].features) layer.set(feature.id, feature);
      }
      this.#layersAreOld = false;
    }
    if (result.rev < (this.result?.rev ?? 0) || (this.#loadRev === 0 && !result.error)) return;
    this.result = result;
    this.updated.emit(result);
  }
}
