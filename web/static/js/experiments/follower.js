/** @import { Status } from "./types.js" */
import { getJSON, HttpError, isAbort } from "../ui/http.js";
import { api } from "./types.js";

const pollMs = 400;
const retryMs = 2000;

/** Keeps up with one experiment at a time. The server stops one that nobody asks after. */
export class Follower {
  #current = new AbortController();
  #listener;

  /** @param {{onStatus: (status: Status) => void, onTrouble: (error: unknown, lasting: boolean) => void}} listener */
  constructor(listener) {
    this.#listener = listener;
  }

  /**
   * Reports the experiment until it is no longer running. An earlier call's answers are dropped.
   * @param {string} id
   * @param {"stop" | "resume"} [action] what to ask of it first
   */
  async follow(id, action) {
    this.#current.abort();
    this.#current = new AbortController();
    const { signal } = this.#current;
    const url = `${api}/${encodeURIComponent(id)}`;
    while (!signal.aborted) {
      let wait = pollMs;
      try {
        /** @type {Status} */
        const status = await (action
          ? getJSON(`${url}/${action}`, { method: "POST", signal })
          : getJSON(url, { signal }));
        action = undefined;
        this.#listener.onStatus(status);
        if (status.state !== "running") return;
      } catch (error) {
        if (isAbort(error)) return;
        const lasting = error instanceof HttpError && error.status >= 400 && error.status < 500;
        this.#listener.onTrouble(error, lasting);
        if (lasting) return;
        wait = retryMs;
      }
      await new Promise((resolve) => setTimeout(resolve, wait));
    }
  }
}
