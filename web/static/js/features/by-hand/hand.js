/** @import { App } from "../../core/app.js" */
import { put, withProperties } from "../../core/edit.js";
import { toast, toastError } from "../../ui/toast.js";

/** Makes moves by hand once the server has allowed them. */
export class Hand {
  #app;
  /** Each move waits for the one before, so that two cannot both take the last place. */
  #queue = Promise.resolve();

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  /**
   * @param {string} user
   * @param {string} [server] without one, the user goes to the cloud
   */
  place(user, server) {
    this.#queue = this.#queue.then(() => this.#place(user, server)).catch(toastError);
  }

  /**
   * @param {string} id
   * @param {string} [server]
   */
  async #place(id, server) {
    const { doc, live } = this.#app;
    const { refusal } = server === undefined ? { refusal: "" } : await live.ask("hand.check", { user: id, server });
    const user = doc.users.get(id);
    if (refusal) toast(refusal, "warning");
    else if (user && user.properties.byHand !== server) doc.apply(put(withProperties(user, { byHand: server })));
  }
}
