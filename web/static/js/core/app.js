/** @import { Aspect, Boot, Feature, Scenario, Stats } from "./types.js" */
import { Tools } from "../editing/tools.js";
import { MapView } from "../map/view.js";
import { Drawers } from "../panel/drawers.js";
import { Inspector } from "../panel/inspector.js";
import { byId, el } from "../ui/dom.js";
import { getJSON, messageOf } from "../ui/http.js";
import { toast } from "../ui/toast.js";
import { choiceOf, firstChoice } from "./choice.js";
import { Controls } from "./controls.js";
import { ScenarioDocument } from "./document.js";
import { Library } from "./library/library.js";
import { Live } from "./live.js";
import { PageState } from "./page-state.js";
import { selectionIn } from "./selection.js";
import { Shortcuts } from "./shortcuts.js";
import { Signal, Value } from "./signal.js";
import { Story } from "./story.js";

/**
 * @typedef {object} Opened
 * @property {Scenario} scenario
 * @property {Record<string, unknown>} [state]
 * @property {boolean} [autosave] false if the opener keeps the work itself
 */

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
    this.story = new Story(
      this.doc,
      this.state,
      boot.presets.map(({ label }) => label),
    );
    this.controls = new Controls();
    this.shortcuts = new Shortcuts();
    this.view = new MapView(byId("map"), { doc: this.doc, live: this.live, selection: this.selection, boot });
    this.tools = new Tools(this);
    /** @type {Library} */
    this.library = new Library(this);
    this.inspector = new Inspector(this.doc, this.selection, this.controls);
    this.drawers = new Drawers(this.controls);
    /** Each reads the address and gives what the page opens on, or nothing. @type {(() => Promise<Opened | undefined>)[]} */
    this.openers = [];
    /** True once the first scenario is on the page. @type {Value<boolean>} */
    this.started = new Value(false);
    this.doc.refused.on((reason) => toast(reason, "warning"));
  }

  /**
   * Shows another scenario as one undo step, and says whether that was allowed. It overwrites nothing in the library.
   * @param {Scenario} scenario
   * @param {{listed?: boolean, fit?: boolean}} [options] one that is not `listed` joins the library at its first edit
   */
  open(scenario, { listed = true, fit = true } = {}) {
    if (!this.doc.replace(scenario)) return false;
    if (fit) this.view.fit();
    if (listed) this.library.keep();
    this.library.leaveAddress();
    return true;
  }

  /**
   * Switches to an algorithm, which then allocates afresh. A planning question stays only with one that honours caps.
   * @param {string} solver
   */
  choose(solver) {
    const plans = this.boot.algorithms.some(({ name, caps }) => name === solver && caps);
    this.choice.set(choiceOf(solver, this.choice.get(), plans));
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
    if (opened?.autosave === false) {
      this.doc.reset(opened.scenario);
      this.state.restore(opened.state ?? {});
    } else {
      await this.library.start(opened, () => getJSON("/api/v1/scenarios/default"));
    }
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
