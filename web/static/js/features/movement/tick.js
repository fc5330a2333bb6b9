/** @import { App } from "../../core/app.js" */
/** @import { Changes, Edit, User } from "../../core/types.js" */

/**
 * The question of what the users do in a tick. People may edit until the answer
 * is used, and the users whom they touch or hold are left out of it.
 */
export class AskedTick {
  #app;
  #key;
  #answer;
  #life = new AbortController();
  /** @type {Set<string>} */
  #touched = new Set();

  /**
   * @param {App} app
   * @param {string} key is the same for the same question
   * @param {(signal: AbortSignal) => Promise<Edit>} ask
   */
  constructor(app, key, ask) {
    this.#app = app;
    this.#key = key;
    app.doc.changed.on(({ edit }) => {
      const { remove = [], put = [], move = [] } = edit?.users ?? {};
      const ids = [...remove, ...put.map(({ feature }) => feature.id), ...move.map(({ id }) => id)];
      for (const id of ids) this.#touched.add(id);
    }, this.#life.signal);
    this.#answer = ask(this.#life.signal);
    this.#answer.catch(() => {}); // a failure matters only if the answer is used
  }

  /** @param {string} key */
  answers(key) {
    return !this.#life.signal.aborted && key === this.#key;
  }

  withdraw() {
    this.#life.abort();
  }

  /**
   * @param {Promise<unknown>} ready is awaited too, alongside the answer
   * @returns {Promise<Required<Changes<User>>>}
   */
  async changes(ready) {
    const { doc, tools, selection } = this.#app;
    const [edit] = await Promise.all([this.#answer, ready]);
    this.#life.signal.throwIfAborted();
    const touched = this.#touched;
    if (tools.dragging.get()) for (const id of selection.get().users) touched.add(id);

    /** @type {Changes<User>} */
    const { remove = [], put = [], move = [] } = edit.users ?? {};
    return {
      remove: remove.filter((id) => !touched.has(id)),
      put: put.filter(({ feature }) => !doc.users.has(feature.id)),
      move: move.filter(({ id }) => !touched.has(id)),
    };
  }
}
