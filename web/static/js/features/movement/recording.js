/** @import { Live } from "../../core/live.js" */
/** @import { LoadedTrace } from "../../types/mobility.js" */
import { messageOf } from "../../ui/http.js";

/** A trace. The page holds the only copy that counts, and sends it whenever the server lacks it. */
export class Recording {
  /** Known once the server has read it. @type {LoadedTrace | undefined} */
  summary;
  #live;
  /** @type {Promise<LoadedTrace> | undefined} */
  #loading;

  /**
   * @param {Pick<Live, "ask">} live
   * @param {string} packed as POST /api/v1/traces gives it
   */
  constructor(live, packed) {
    this.#live = live;
    this.packed = packed;
  }

  load() {
    this.#loading ??= this.#live.ask("movement.load", { packed: this.packed }).then(
      (summary) => (this.summary = summary),
      (error) => {
        this.#loading = undefined;
        throw error;
      },
    );
    return this.#loading;
  }

  /**
   * Asks a question that names the trace. After a restart, or when it needed the room, the server has forgotten it.
   * @template Answer
   * @param {(id: string) => Promise<Answer>} ask
   */
  async use(ask) {
    const { id } = await this.load();
    try {
      return await ask(id);
    } catch (error) {
      if (!messageOf(error).includes("movement.load")) throw error;
      this.#loading = undefined;
      return ask((await this.load()).id);
    }
  }
}
