import { Signal } from "./signal.js";

/**
 * @typedef {object} Part
 * @property {() => unknown} capture small JSON, or undefined for nothing to keep
 * @property {() => unknown} [forLink] what a link holds in its place; it may be a promise
 * @property {(value: any) => void} restore gets undefined if nothing was kept. A link may hold anything: check it.
 */

/** All but the scenario that a link or a reload brings back. Links store it, so a part's shape is kept for good. */
export class PageState {
  /** Parts emit this when they have changed. @type {Signal} */
  changed = new Signal();
  /** @type {Map<string, Part>} */
  #parts = new Map();

  /**
   * @param {string} name
   * @param {Part} part
   */
  register(name, part) {
    this.#parts.set(name, part);
  }

  /** @returns {Record<string, unknown>} */
  capture() {
    const captured = [...this.#parts].map(([name, part]) => [name, part.capture()]);
    return Object.fromEntries(captured.filter(([, value]) => value !== undefined));
  }

  /** @returns {Promise<Record<string, unknown>>} */
  async captureForLink() {
    const parts = [...this.#parts].map(async ([name, part]) => [name, await (part.forLink ?? part.capture)()]);
    return Object.fromEntries((await Promise.all(parts)).filter(([, value]) => value !== undefined));
  }

  /** @param {Record<string, unknown>} state */
  restore(state) {
    for (const [name, part] of this.#parts) part.restore(state[name]);
  }
}
