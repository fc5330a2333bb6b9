/** @import { Answer } from "../sandbox/answer.js" */
import { forServer } from "../sandbox/answer.js";
import { getJSON, sendJSON } from "../ui/http.js";

/** @typedef {import("../types/benchmarkroutes.js").Instance} Instance */
/** @typedef {import("../types/benchmark.js").Report} Report */
/** @typedef {{suite: string, instances: Instance[], algorithms: import("../core/types.js").Algorithm[]}} Boot */

/** @param {string} suite */
export const suiteURL = (suite) => `/api/v1/benchmarks/${encodeURIComponent(suite)}`;

/**
 * Has code answer instances in turn. The next is fetched meanwhile.
 * @param {string} suite
 * @param {{name: string}[]} instances
 * @param {(problem: import("../sandbox/answer.js").Problem) => Promise<Answer>} run
 * @param {{signal: AbortSignal, onAnswer?: (name: string, answer: Answer) => void}} options
 */
export async function answerSuite(suite, instances, run, { signal, onAnswer }) {
  /** @param {number} i */
  function fetchProblem(i) {
    const problem = instances[i] && getJSON(`${suiteURL(suite)}/instances/${instances[i].name}/problem`, { signal });
    problem?.catch(() => {}); // it is awaited later, or never
    return problem;
  }
  /** @type {Record<string, Answer>} */
  const answers = {};
  let next = fetchProblem(0);
  for (const [i, { name }] of instances.entries()) {
    const problem = await next;
    next = fetchProblem(i + 1);
    const answer = await run(problem);
    signal.throwIfAborted();
    answers[name] = forServer(answer);
    onAnswer?.(name, answer);
  }
  return answers;
}

/**
 * Has the server validate and count answers.
 * @param {string} suite
 * @param {{solver?: string, answers: Record<string, Answer>}} submission
 * @param {{family?: string, signal?: AbortSignal}} [options]
 * @returns {Promise<Report>}
 */
export function score(suite, submission, { family, signal } = {}) {
  return sendJSON(`${suiteURL(suite)}/score${family ? `?family=${family}` : ""}`, submission, { signal });
}
