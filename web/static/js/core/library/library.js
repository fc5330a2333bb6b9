/** @import { Child } from "../../ui/dom.js" */
/** @import { App, Opened } from "../app.js" */
/** @import { Snapshot } from "../history.js" */
/** @import { Content, Entry } from "./entries.js" */
/** @import { Pointer, Standing, Tab } from "./tab.js" */
import { messageOf } from "../../ui/http.js";
import { split } from "../document.js";
import { History } from "../history.js";
import { Signal, Value } from "../signal.js";
import { adoptAutosaves } from "./autosave-v1.js";
import { newKey, write } from "./database.js";
import { newEntry, replaceEntries } from "./entries.js";
import { forgetOldTabs, nearestSteps, readPointer, readTab, writePointer } from "./tab.js";

const pauseMs = 400;

/** Saves each scenario that is edited as an entry of its own, and brings back what the tab had. */
export class Library {
  /** False in labs and embeds, which save nothing here. */
  active = false;
  /** Why the last save failed, or empty. @type {Value<string>} */
  problem = new Value("");
  /** Comes when a save is due, and when it is over. @type {Signal} */
  progressed = new Signal();
  /** Shown below the scenarios. @type {((until: AbortSignal) => Child | Promise<Child>)[]} */
  sections = [];

  #app;
  /** A scenario is known by its header, which undo and redo bring back with it. @type {WeakMap<Snapshot["header"], Standing>} */
  #standings = new WeakMap();
  /** Of the scenario that is being opened. @type {Standing | undefined} */
  #arriving;
  /** The opening scenario, which need not be stored while it is untouched. @type {Snapshot["header"] | undefined} */
  #opening;
  /** @type {Pointer} */
  #pointer = { address: "", keys: [] };
  #timer = 0;
  #writing = 0;

  /** @param {Pick<App, "doc" | "state" | "story" | "live" | "tools" | "boot">} app */
  constructor(app) {
    this.#app = app;
  }

  /** How the scenario on the map stands to the library. */
  get standing() {
    const { header } = this.#app.doc;
    const standing = this.#standings.get(header) ?? { listed: false, ids: [] };
    this.#standings.set(header, standing);
    return standing;
  }

  /** Whether the last change is still to be stored. */
  get busy() {
    return this.#timer !== 0 || this.#writing > 0;
  }

  /**
   * Puts on the map what the tab had, or else what the address opens, and saves from then on.
   * @param {Opened | undefined} opened
   * @param {() => Promise<import("../types.js").Scenario>} opening
   */
  async start(opened, opening) {
    const { doc } = this.#app;
    // Taken once: a link pasted over this page changes the address before the last save.
    const address = location.pathname + location.search + location.hash;
    this.#pointer = { address, keys: readPointer()?.keys ?? [] };
    const tab = await this.#recall(address, opened !== undefined);
    const history = Object.assign(new History(), { past: tab?.past ?? [], future: tab?.future ?? [] });
    doc.resume(tab?.present ?? split(opened?.scenario ?? (await opening())), history);
    if (!tab?.present && !opened) this.#opening = doc.header;
    this.#standings = new WeakMap(tab?.standings);
    this.#restore(tab?.state ?? opened?.state ?? {});
    this.active = true;
    this.#follow();
    this.save()
      .then(forgetOldTabs)
      .catch(() => {});
  }

  /** Lists the scenario on the map, though it has not been edited. */
  keep() {
    Object.assign(this.standing, { listed: true, unsaved: true });
    this.#saveSoon();
  }

  /** Leaves the open entry as it is now. Further changes go to a new one. */
  branch() {
    this.save();
    this.standing.ids = [];
  }

  /**
   * Shows an entry as one undo step.
   * @param {Entry} entry
   */
  open({ summary, content }) {
    this.#arriving = { listed: true, ids: [summary.id], state: content.state };
    if (this.#app.doc.replace(content.scenario)) this.leaveAddress();
    this.#arriving = undefined;
  }

  /** The map no longer shows the link that the page was opened on. */
  leaveAddress() {
    if (!this.active || this.#pointer.address === "/") return;
    this.#pointer.address = "/";
    history.replaceState(null, "", "/");
    this.#app.state.changed.emit();
  }

  /** Stores the tab, and the entry if it has changed. A failure goes to `problem`. */
  async save() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    if (!this.active) return;
    const { doc, live, story } = this.#app;
    const { standing } = this;
    const state = this.#app.state.capture();
    const changed = standing.listed && (standing.unsaved || differ(state, standing.state ?? {}));
    const entries = changed ? [newEntry(story.name, { scenario: doc.own(), state }, live.layers)] : [];
    // Until the write is known to have succeeded, the next one must replace both the old records and the new.
    const [oldIds, oldKeys, key] = [changed ? standing.ids : [], this.#pointer.keys, newKey()];
    Object.assign(standing, {
      state,
      unsaved: false,
      ids: [...standing.ids, ...entries.map(({ summary }) => summary.id)],
    });
    this.#pointer.keys = [...oldKeys, key];
    writePointer(this.#pointer);
    const tab = this.#tab(state);
    this.#writing++;
    try {
      await write((stores) => {
        replaceEntries(stores, entries, oldIds);
        for (const old of oldKeys) stores.tabs.delete(old);
        stores.tabs.put(tab, key);
      });
      standing.ids = standing.ids.filter((id) => !oldIds.includes(id));
      this.#pointer.keys = this.#pointer.keys.filter((old) => !oldKeys.includes(old));
      if (!this.#leftUnsaved()) this.problem.set("");
    } catch (error) {
      standing.unsaved ||= changed;
      this.problem.set(messageOf(error));
    }
    this.#writing--;
    this.progressed.emit();
  }

  #follow() {
    const { doc, state } = this.#app;
    doc.leaving.on(() => this.save());
    doc.edited.on(({ edit }) => {
      if (edit) return this.keep();
      if (this.#arriving) this.#standings.set(doc.header, this.#arriving);
      if (this.standing.state) this.#restore(this.standing.state);
      this.#saveSoon();
    });
    state.changed.on(() => this.#saveSoon());
    // Also when nothing has changed: a duplicate of this tab may have taken its record over.
    document.addEventListener("visibilitychange", () => this.#saveForLeaving());
    addEventListener("pagehide", () => this.#saveForLeaving());
    addEventListener("beforeunload", (event) => {
      if (this.problem.get() && (this.standing.unsaved || this.#leftUnsaved())) event.preventDefault();
      else if (this.#timer) this.save();
    });
  }

  /** Whether undo or redo is the only way to a scenario, because saving it failed. */
  #leftUnsaved() {
    const { history, header: present } = this.#app.doc;
    const steps = [...history.past, ...history.future];
    return steps.some(({ header }) => header !== present && this.#standings.get(header)?.unsaved);
  }

  #saveSoon() {
    if (!this.active) return;
    const due = this.#timer !== 0;
    clearTimeout(this.#timer);
    // A save in mid-drag would cost a frame.
    this.#timer = window.setTimeout(() => (this.#app.tools.dragging.get() ? this.#saveSoon() : this.save()), pauseMs);
    if (!due) this.progressed.emit();
  }

  #saveForLeaving() {
    const risky = this.busy || this.problem.get();
    this.save();
    const { ids, listed, state = {} } = this.standing;
    if (risky) writePointer({ ...this.#pointer, spare: { scenario: this.#app.doc.own(), state, ids, listed } });
  }

  /** @param {Record<string, unknown>} saved */
  #restore(saved) {
    this.#app.state.restore(saved);
    this.standing.state = this.#app.state.capture();
  }

  /**
   * @param {Record<string, unknown>} state
   * @returns {Tab}
   */
  #tab(state) {
    const { doc } = this.#app;
    const [past, future] = [doc.history.past, doc.history.future].map(nearestSteps);
    const steps = [doc.snapshot(), ...past, ...future];
    const untouched = doc.header === this.#opening && steps.length === 1 && !this.standing.listed;
    /** @type {Tab["standings"]} */
    const standings = new Map();
    for (const { header } of steps) standings.set(header, this.#standings.get(header) ?? { listed: false, ids: [] });
    return { present: untouched ? undefined : steps[0], past, future, state, standings };
  }

  /**
   * What this tab had. A link that is opened anew, and not reloaded, starts from what it holds.
   * @param {string} address
   * @param {boolean} isLink
   * @returns {Promise<Tab | undefined>}
   */
  async #recall(address, isLink) {
    const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    /** @param {{address: string}} saved */
    const resumes = (saved) => !isLink || (saved.address === address && visit?.type !== "navigate");
    const autosaves = await adoptAutosaves(this.#app.boot.presets.map(({ label }) => label));
    const pointer = readPointer();
    if (!pointer) {
      const autosave = autosaves.find((saved) => saved.address === address && resumes(saved));
      return autosave && tabOf({ ...autosave, listed: autosave.ids.length > 0 });
    }
    if (!resumes(pointer)) return undefined;
    for (const key of pointer.keys.toReversed()) {
      const tab = (await readTab(key)) ?? (pointer.spare && tabOf(pointer.spare));
      if (tab) return tab;
    }
    return undefined;
  }
}

/**
 * @param {Partial<Content> & {ids: string[], listed: boolean}} copy
 * @returns {Tab}
 */
function tabOf({ scenario, state = {}, ids, listed }) {
  const present = scenario && split(scenario);
  const standings = new Map(present && [[present.header, { ids, listed, unsaved: listed }]]);
  return { present, past: [], future: [], state, standings };
}

/**
 * Whether two states differ in more than the view. Looking around is no edit.
 * @param {Record<string, unknown>} a
 * @param {Record<string, unknown>} b
 */
function differ(a, b) {
  const parts = Object.keys({ ...a, ...b }).filter((part) => part !== "view");
  return parts.some((part) => a[part] !== b[part] && JSON.stringify(a[part]) !== JSON.stringify(b[part]));
}
