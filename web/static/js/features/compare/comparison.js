/** @import { App } from "../../core/app.js" */
/** @import { Live } from "../../core/live.js" */
/** @import { Differences } from "./differences.js" */
import { Value } from "../../core/signal.js";
import { bulkOf } from "../../map/extent.js";
import { algorithmNamed } from "../../panel/algorithm.js";
import { raiseSheet } from "../../panel/sheet.js";
import { toast } from "../../ui/toast.js";
import { Pin } from "./baseline.js";
import { restoreBaseline, saveBaseline } from "./saved-baseline.js";
import { openSecondMap } from "./second-map.js";

/** What is being compared. It outlasts the drawer, and links and reloads bring it back. */
export class Comparison {
  /** The algorithm on the second map, or empty. @type {Value<string>} */
  beside = new Value("");
  secondLive = new Value(/** @type {Live | undefined} */ (undefined));
  /** From the first map to the second. */
  found = new Value(/** @type {Differences | undefined} */ (undefined));
  /** Whether the drawer with the table is open. @type {Value<boolean>} */
  table = new Value(false);
  #app;
  /** @type {AbortController | undefined} */
  #secondMap;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.pin = new Pin(app, () => !this.beside.get());
    this.beside.on(() => this.#showSecondMap());
    for (const part of [this.beside, this.table, this.pin.baseline]) part.on(() => app.state.changed.emit());
    app.state.register("compare", { capture: () => this.#capture(), restore: (saved) => this.#restore(saved) });
  }

  /**
   * A person's choice for the second map. If all was in view, it still is on half the room.
   * @param {string} name
   */
  showBeside(name) {
    const { doc, view } = this.#app;
    const points = doc.positions();
    const resizes = Boolean(name) !== Boolean(this.beside.get());
    const refit = resizes && points.length > 0 && view.map.getBounds().contains(bulkOf(points).bounds);
    this.beside.set(name);
    // On a phone, two maps need the room that the raised sheet takes.
    if (name) raiseSheet(false);
    if (refit) view.fit();
  }

  #showSecondMap() {
    if (!this.beside.get()) {
      this.#secondMap?.abort();
      this.#secondMap = undefined;
      this.secondLive.set(undefined);
    } else if (!this.#secondMap) {
      this.#secondMap = new AbortController();
      this.secondLive.set(openSecondMap(this.#app, this, this.#secondMap.signal));
    }
  }

  #capture() {
    const baseline = this.pin.baseline.get();
    const saved = {
      beside: this.beside.get() || undefined,
      table: this.table.get() || undefined,
      baseline: baseline && saveBaseline(baseline, this.#app.doc),
    };
    return Object.values(saved).some(Boolean) ? saved : undefined;
  }

  /** @param {any} saved */
  #restore(saved) {
    const app = this.#app;
    const name = typeof saved?.beside === "string" ? saved.beside : "";
    const known = algorithmNamed(app, name) !== undefined;
    if (name && !known) toast(`This server has no algorithm “${name}” to compare with.`, "warning");
    this.beside.set(known ? name : "");
    this.pin.baseline.set(restoreBaseline(saved?.baseline, app.doc));
    if (saved?.baseline && !this.pin.baseline.get()) toast("The pinned baseline could not be read.", "warning");
    if (saved?.table === true && !app.controls.isHidden("compare")) app.drawers.open("compare");
  }
}
