/** @import { Answer, Problem } from "./answer.js" */
import { Signal, Value } from "../core/signal.js";
import { el } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { messageOf, request } from "../ui/http.js";
import { answerOf } from "./answer.js";
import { fetchPython } from "./python-files.js";

/** @typedef {"python" | "javascript"} Language */
/** @typedef {{phase: "idle" | "loading" | "starting" | "running", share?: number}} Status */

/** @type {Record<Language, string>} */
export const languages = { python: "Python", javascript: "JavaScript" };

const startLimitMs = 120_000;

/** The runtime could not be had, which is no fault of the code. */
export class StartError extends Error {}

/**
 * Runs code in one language, a problem at a time, in a worker that can reach neither the network nor this page.
 * The worker starts at the first run, and anew after it has been stopped.
 */
export class Sandbox {
  /** While running, each run has a status of its own. */
  status = new Value(/** @type {Status} */ ({ phase: "idle" }));
  /** The worker is ready, but the run that started it has been given up, as happens on a slow network. @type {Signal} */
  startedLate = new Signal();
  #language;
  /** @type {{frame: HTMLIFrameElement, port: MessagePort} | undefined} */
  #worker;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** Ends the request that the worker has. @type {((reply: {stopped: string}) => void) | undefined} */
  #interrupt;

  /** @param {Language} language */
  constructor(language) {
    this.#language = language;
  }

  /**
   * The code's faults are in the answer. It rejects with a StartError, or if `signal` ends before the run's turn.
   * @param {string} source
   * @param {Problem} problem
   * @param {{signal?: AbortSignal, onPrint?: (line: string) => void}} [options]
   * @returns {Promise<Answer>}
   */
  run(source, problem, { signal, onPrint } = {}) {
    const run = this.#queue.then(async () => {
      try {
        signal?.throwIfAborted();
        if (!this.#worker) {
          await this.#start();
          if (signal?.aborted) this.startedLate.emit();
        }
        signal?.throwIfAborted();
        this.status.set({ phase: "running" });
        const limitMs = problem.timeLimitMs;
        const late = `it was stopped at the time limit of ${number(limitMs / 1000, 1)} s; is there an endless loop?`;
        const reply = await this.#ask({ source, problem: JSON.stringify(problem) }, { limitMs, late, onPrint });
        return reply.stopped ? { error: reply.stopped, stopped: true } : answerOf(reply.outcome, problem.userIds);
      } finally {
        this.status.set({ phase: "idle" });
      }
    });
    this.#queue = run.catch(() => {});
    return run;
  }

  /**
   * Ends the run that is under way, if there is one, with this as its error.
   * @param {string} reason
   */
  stop(reason) {
    if (this.status.get().phase === "running") this.#interrupt?.({ stopped: reason });
  }

  async #start() {
    const label = languages[this.#language];
    try {
      this.status.set({ phase: "loading", share: 0 });
      const [script, python] = await Promise.all([
        request("/static/js/sandbox/worker.js").then((response) => response.text()),
        this.#language === "python" && fetchPython((share) => this.status.set({ phase: "loading", share })),
      ]);
      this.status.set({ phase: "starting" });
      // Without allow-same-origin the frame has no origin, and so no cookies, no storage and no way to this page.
      const frame = el("iframe", { src: "/sandbox", sandbox: "allow-scripts", hidden: true, title: "Sandbox" });
      const { port1, port2 } = new MessageChannel();
      frame.addEventListener("load", () => frame.contentWindow?.postMessage(script, "*", [port2]), { once: true });
      document.body.append(frame);
      this.#worker = { frame, port: port1 };
      const transfer = python ? Object.values(python.files) : [];
      const { stopped } = await this.#ask(
        { start: true, python },
        { limitMs: startLimitMs, late: "it took too long", transfer },
      );
      if (stopped) throw new Error(`${label} did not start in this browser: ${stopped}`);
    } catch (error) {
      throw new StartError(messageOf(error));
    }
  }

  /**
   * A worker that is late or has crashed is thrown away, as nothing else can end a loop.
   * @param {object} message
   * @param {{limitMs: number, late: string, onPrint?: (line: string) => void, transfer?: Transferable[]}} options
   * @returns {Promise<{outcome?: unknown, stopped?: string}>}
   */
  async #ask(message, { limitMs, late, onPrint, transfer = [] }) {
    const { frame, port } = /** @type {{frame: HTMLIFrameElement, port: MessagePort}} */ (this.#worker);
    let timer = 0;
    /** @type {{outcome?: unknown, stopped?: string}} */
    const reply = await new Promise((resolve) => {
      this.#interrupt = resolve;
      if (limitMs > 0) timer = window.setTimeout(resolve, limitMs, { stopped: late });
      port.onmessage = ({ data }) => {
        if (typeof data?.printed === "string") onPrint?.(data.printed);
        else if (data?.crash) resolve({ stopped: `it crashed (${String(data.crash).slice(0, 300)})` });
        else resolve({ outcome: data?.outcome });
      };
      port.postMessage(message, transfer);
    });
    clearTimeout(timer);
    port.onmessage = null;
    if (reply.stopped) {
      port.close();
      frame.remove();
      this.#worker = undefined;
    }
    return reply;
  }
}
