/** @import { Aspect, Boot, Choice, Feature, Scenario, Stats } from "./types.js" */
import { Tools } from "../editing/tools.js";
import { MapView } from "../map/view.js";
import { Drawers } from "../panel/drawers.js";
import { Inspector } from "../panel/inspector.js";
import { byId, el } from "../ui/dom.js";
import { getJSON, messageOf } from "../ui/http.js";
import { toast } from "../ui/toast.js";
import { savedInTab, startAutosave } from "./autosave.js";
import { Controls } from "./controls.js";
import { ScenarioDocument } from "./document.js";
import { Live } from "./live.js";
import { PageState } from "./page-state.js";
import { selectionIn } from "./selection.js";
import { Shortcuts } from "./shortcuts.js";
import { Signal, Value } from "./signal.js";

/**
 * @typedef {object} Opened
 * @property {Scenario} scenario
 * @property {Record<string, unknown>} [state]
 * @property {boolean} [autosave] false if the opener keeps the work itself
 */

/** @type {Choice} */
export const firstChoice = { solver: "mcf", seed: 1 };

/** What the map page's features share. Each feature is a module with an `install(app)`. */
export class App {
  /** @param {Boot} boot */
  constructor(boot) {
    this.boot = boot;
    this.doc = new ScenarioDocument();
    this.choice = new Value(firstChoice);
    /** An algorithm, by name, now answers differently, as after an edit to its code. @type {Signal<string>} */
    this.algorithmChanged = new Signal();
    this.live = new Live(this.doc, this.choice);
    this.selection = selectionIn(this.doc);
    /** While set, the figures show their change from these, not from before the last edit. */
    this.baseline = new Value(/** @type {Stats | undefined} */ (undefined));
    /** Whether to offer a change. A lab narrows it. @type {(feature: Feature, aspect: Aspect) => boolean} */
    this.mayChange = () => true;
    this.state = new PageState();
    this.controls = new Controls();
    this.shortcuts = new Shortcuts();
    this.view = new MapView(byId("map"), { doc: this.doc, live: this.live, selection: this.selection, boot });
    this.tools = new Tools(this);
    this.inspector = new Inspector(this.doc, this.selection, this.controls);
    this.drawers = new Drawers(this.controls);
    /** Each reads the address and gives what the page opens on, or nothing. @type {(() => Promise<Opened | undefined>)[]} */
    this.openers = [];
    /** True once the first scenario is on the page. @type {Value<boolean>} */
    this.started = new Value(false);
    this.doc.refused.on((reason) => toast(reason, "warning"));
  }

  /**
   * Shows another scenario as one undo step, and says whether that was allowed.
   * @param {Scenario} scenario
   */
  open(scenario) {
    const allowed = this.doc.replace(scenario);
    if (allowed) this.view.fit();
    return allowed;
  }

  /**
   * Switches to an algorithm, which then allocates afresh.
   * @param {string} solver
   */
  choose(solver) {
    this.choice.set({ ...this.choice.get(), solver, keep: undefined });
  }

  /**
   * Shows a lasting message in the panel, until the returned element is removed.
   * @param {import("../ui/dom.js").Child} content
   * @param {"" | "good" | "warning" | "error"} [tone]
   */
  notice(content, tone = "") {
    const role = tone === "error" ? "alert" : "status";
    return byId("notices").appendChild(el("p", { class: `notice sentence ${tone}`, role }, content));
  }

  async start() {
    const opened = await this.#fromAddress();
    const saving = opened?.autosave !== false;
    const saved = saving ? savedInTab() : undefined;
    this.doc.reset(saved?.scenario ?? opened?.scenario ?? (await getJSON("/api/v1/scenarios/default")));
    this.state.restore(saved?.state ?? opened?.state ?? {});
    if (saving) startAutosave(this, saved?.scenario !== undefined);
    this.started.set(true);
  }

  async #fromAddress() {
    try {
      for (const opener of this.openers) {
        const opened = await opener();
        if (opened) return opened;
      }
    } catch (error) {
      this.notice(messageOf(error), "error");
    }
    return undefined;
  }
}
