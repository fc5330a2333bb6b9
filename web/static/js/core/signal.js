/**
 * Something that happens.
 * @template [T=void]
 */
export class Signal {
  /** @type {Set<(value: T) => void>} */
  #listeners = new Set();

  /**
   * @param {(value: T) => void} listener
   * @param {AbortSignal} [until]
   */
  on(listener, until) {
    if (until?.aborted) return;
    this.#listeners.add(listener);
    until?.addEventListener("abort", () => this.#listeners.delete(listener), { once: true });
  }

  /** @param {T} value */
  emit(value) {
    for (const listener of [...this.#listeners]) if (this.#listeners.has(listener)) listener(value);
  }
}

/**
 * A value that tells when it is replaced.
 * @template T
 * @extends {Signal<T>}
 */
export class Value extends Signal {
  #value;

  /** @param {T} value */
  constructor(value) {
    super();
    this.#value = value;
  }

  get() {
    return this.#value;
  }

  /** @param {T} value */
  set(value) {
    if (value === this.#value) return;
    this.#value = value;
    this.emit(value);
  }

  /**
   * Calls the listener now, and after each change.
   * @param {(value: T) => void} listener
   * @param {AbortSignal} [until]
   */
  watch(listener, until) {
    listener(this.#value);
    this.on(listener, until);
  }
}
