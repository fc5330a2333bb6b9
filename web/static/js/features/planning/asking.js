/** @import { App } from "../../core/app.js" */
import { latestOnly } from "../../core/repeat.js";
import { el, fill } from "../../ui/dom.js";
import { failureIn } from "../../ui/refill.js";

/**
 * Keeps a question answered through edits. An answer that is out of date stays in place, dimmed, until the next.
 * @template Answer
 * @param {App} app
 * @param {object} question
 * @param {(signal: AbortSignal, onProgress: (partial: Answer) => void) => Promise<Answer>} question.ask
 * @param {(answer: Answer, searching: boolean) => void} question.show
 * @param {HTMLElement} question.body what `show` fills
 * @param {AbortSignal} until
 */
export function keepAnswered({ doc, view }, { ask, show, body }, until) {
  const problem = el("div");
  const waiting = el("p", { class: "muted small", role: "status" }, "Solving…");
  /** @type {Answer | undefined} */
  let answer;
  let first = true;

  /**
   * @param {Answer} value
   * @param {boolean} searching
   */
  function take(value, searching) {
    answer = value;
    body.inert = body.hidden = false;
    waiting.hidden = true;
    show(value, searching);
    if (first) body.scrollIntoView({ block: "nearest" });
    first = false;
    view.invalidate();
  }

  /** @param {unknown} error */
  function failed(error) {
    body.hidden = waiting.hidden = true;
    failureIn(problem)(error);
  }

  /** @param {AbortSignal} signal */
  const solve = async (signal) => take(await ask(signal, (partial) => take(partial, true)), false);
  const solveSoon = latestOnly(solve, { until, failed });

  /** @param {number} [pauseMs] */
  function again(pauseMs) {
    answer = undefined;
    body.inert = true;
    waiting.hidden = !body.hidden;
    fill(problem);
    solveSoon(pauseMs);
    view.invalidate();
  }

  body.hidden = true;
  doc.changed.on(() => again(), until);
  again(0);
  return {
    element: el("div", null, waiting, problem, body),
    again,
    /** The answer, only while it is about the scenario as it is. */
    current: () => answer,
  };
}
