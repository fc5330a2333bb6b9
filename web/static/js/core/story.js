/** @import { ScenarioDocument } from "./document.js" */
/** @import { PageState } from "./page-state.js" */
import { Signal } from "./signal.js";

export const longest = { title: 120, note: 2000 };

/** What a person says of a scenario, and whether it is still what its own name says. Library, links and figures share it. */
export class Story {
  title = "";
  note = "";
  /** @type {Signal} */
  changed = new Signal();
  #cameEdited = false;
  #doc;
  #presets;

  /**
   * @param {ScenarioDocument} doc
   * @param {PageState} state
   * @param {string[]} presets their labels
   */
  constructor(doc, state, presets) {
    this.#doc = doc;
    this.#presets = presets;
    doc.changed.on(({ edit }) => edit || this.#restore(undefined));
    this.changed.on(() => state.changed.emit());
    state.register("story", {
      capture: () => {
        const told = { title: this.title || undefined, note: this.note || undefined, edited: this.edited || undefined };
        return Object.values(told).some(Boolean) ? told : undefined;
      },
      restore: (saved) => this.#restore(saved),
    });
  }

  get edited() {
    return this.#cameEdited || this.#doc.history.past.at(-1)?.header === this.#doc.header;
  }

  get name() {
    const { name } = this.#doc.header.eua;
    return this.title || (this.edited ? editedName(name, this.#presets) : name || untitled);
  }

  /** @param {{title?: string, note?: string}} words */
  tell({ title = this.title, note = this.note }) {
    this.title = title.trim().slice(0, longest.title);
    this.note = note.trim().slice(0, longest.note);
    this.changed.emit();
  }

  /** @param {any} saved */
  #restore(saved) {
    const [title, note] = [saved?.title, saved?.note].map((text) => (typeof text === "string" ? text : ""));
    this.#cameEdited = saved?.edited === true;
    this.tell({ title, note });
  }
}

const untitled = "Untitled scenario";

/**
 * After its colon, a preset's label says what is in it, which an edit makes untrue.
 * @param {string} name
 * @param {string[]} presets their labels
 */
export function editedName(name, presets) {
  if (!name) return untitled;
  return `${presets.includes(name) ? name.split(":")[0] : name.replace(/ \(edited\)$/, "")} (edited)`;
}
