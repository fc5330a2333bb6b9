// Two ways to keep an answer up to date without flooding the server with questions.

/**
 * For quick work. Returns a function that runs it now or, if it is under way,
 * once more afterwards, so that a drag gets answers all along.
 * @param {() => Promise<unknown>} work
 * @param {{until: AbortSignal, failed: (error: unknown) => void, restMs?: number}} options
 */
export function oneAtATime(work, { until, failed, restMs = 80 }) {
  let wanted = false;
  let busy = false;
  return async () => {
    wanted = true;
    if (busy) return;
    busy = true;
    while (wanted && !until.aborted) {
      wanted = false;
      await work().catch((error) => until.aborted || failed(error));
      await new Promise((resolve) => setTimeout(resolve, restMs));
    }
    busy = false;
  };
}

/**
 * For slow work. Returns a function that withdraws what is under way, and
 * starts anew unless it is called again within the pause.
 * @param {(signal: AbortSignal) => Promise<unknown>} work
 * @param {{until: AbortSignal, failed: (error: unknown) => void}} options
 */
export function latestOnly(work, { until, failed }) {
  let current = new AbortController();
  until.addEventListener("abort", () => current.abort());
  return (pauseMs = 350) => {
    current.abort();
    if (until.aborted) return;
    current = new AbortController();
    const { signal } = current;
    setTimeout(() => signal.aborted || work(signal).catch((error) => signal.aborted || failed(error)), pauseMs);
  };
}
