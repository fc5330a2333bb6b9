/** @import { App } from "../../core/app.js" */
/** @import { Entry, Summary } from "../../core/library/entries.js" */
import { changeEntries, listEntries, readEntry, retitled } from "../../core/library/entries.js";
import { thumbnailSize } from "../../core/library/thumbnail.js";
import { oneAtATime } from "../../core/repeat.js";
import { longest } from "../../core/story.js";
import { el, svg } from "../../ui/dom.js";
import { download } from "../../ui/download.js";
import { button } from "../../ui/fields.js";
import { ago, count } from "../../ui/format.js";
import { icon, icons } from "../../ui/icons.js";
import { failureIn, keyedButton, refill } from "../../ui/refill.js";
import { toast, toastError } from "../../ui/toast.js";
import { backUp, restore } from "./backup.js";

/**
 * The library's entries, the newest first.
 * @param {App} app
 * @param {AbortSignal} until
 */
export function entryList(app, until) {
  const list = new EntryList(app, until);
  const file = el("input", { type: "file", accept: ".json", hidden: true, "aria-label": "Library file" });
  file.addEventListener("change", () =>
    list.act(async () => {
      const [chosen] = file.files ?? [];
      const text = await chosen.text().finally(() => (file.value = ""));
      toast(`Added ${count(await restore(text), "scenario")}.`, "good");
    }),
  );
  const exportAll = async () => download("eualab-library.json", await backUp(), "application/json");
  const footer = el(
    "div",
    { class: "row apart small" },
    el("span", { class: "muted" }, "Kept in this browser."),
    button("Export all", () => list.act(exportAll), "link"),
    button("Restore…", () => file.click(), "link"),
    file,
  );
  return [list.deleted, list.element, footer];
}

class EntryList {
  element = el("div", { class: "library" });
  deleted = el("div", { class: "library-deleted", role: "status" });
  #app;
  #refresh;

  /**
   * @param {App} app
   * @param {AbortSignal} until
   */
  constructor(app, until) {
    this.#app = app;
    this.#refresh = oneAtATime(() => this.#show(), { until, failed: failureIn(this.element), restMs: 0 });
    app.library.progressed.on(this.#refresh, until);
    addEventListener("focus", this.#refresh, { signal: until });
    this.#refresh();
  }

  /**
   * Does something to the library once it is up to date.
   * @param {() => Promise<unknown>} work
   */
  async act(work) {
    await this.#app.library.save().then(work).catch(toastError);
    this.#refresh();
  }

  async #show() {
    const summaries = await listEntries();
    if (this.element.querySelector("input")) return; // a name is being typed
    const rows = summaries.map((summary, index) => this.#row(summary, index));
    const none = el("p", { class: "muted small" }, "Whatever you edit, import or generate appears here.");
    refill(this.element, rows.length > 0 ? el("ul", { "aria-label": "My scenarios" }, rows) : none);
  }

  /** @param {Summary} summary */
  #isOpen({ id }) {
    return this.#app.library.standing.ids.includes(id);
  }

  /**
   * @param {Summary} summary
   * @param {number} index
   */
  #row(summary, index) {
    const { id, name, updated, users, servers, traced, thumbnail } = summary;
    const { width, height } = thumbnailSize;
    const dots = Object.entries(thumbnail).map(([kind, d]) => svg("path", { class: kind, d }));
    const picture = svg("svg", { viewBox: `0 0 ${width} ${height}`, "aria-hidden": true }, dots);
    const isOpen = this.#isOpen(summary);
    /** @param {(entry: Entry) => unknown} work */
    const withEntry = (work) =>
      this.act(async () => {
        // Saving may just have given the open one a new id.
        const saved = isOpen && (await listEntries()).find((other) => this.#isOpen(other));
        await work(await readEntry(saved || summary));
      });
    /** @type {(verb: string, outline: string, onclick: () => unknown) => HTMLElement} */
    const action = (verb, outline, onclick) =>
      keyedButton(`${verb} ${index}`, icon(outline), onclick, {
        class: "quiet",
        title: verb,
        "aria-label": `${verb} ${name}`,
      });

    const open = () => isOpen || withEntry((entry) => this.#app.library.open(entry));
    const title = keyedButton(`Open ${index}`, name, open, { class: "library-name", title: name });
    const rename = () => typeOver(title, (text) => withEntry((entry) => this.#rename(entry, text)));
    const holds = [traced && "A trace", (users > 0 || !traced) && count(users, "user"), count(servers, "server")]
      .filter(Boolean)
      .join(", ");
    const time = el("time", { datetime: new Date(updated).toISOString() }, ago(updated));
    return el(
      "li",
      { "aria-current": isOpen, "data-entry": id },
      picture,
      title,
      el("p", { class: "muted small", title: holds }, holds, el("br"), time),
      el(
        "div",
        null,
        action("Rename", icons.rename, rename),
        action("Duplicate", icons.duplicate, () =>
          withEntry((entry) => changeEntries([retitled(entry, `${name} (copy)`)])),
        ),
        action("Delete", icons.remove, () => withEntry((entry) => this.#delete(entry))),
      ),
    );
  }

  /**
   * @param {Entry} entry
   * @param {string} title
   */
  async #rename(entry, title) {
    if (!title || title === entry.summary.name) return;
    if (!this.#isOpen(entry.summary)) return changeEntries([retitled(entry, title)], [entry.summary.id]);
    this.#app.story.tell({ title });
    await this.#app.library.save();
  }

  /**
   * The open one stays on the map, and comes back to the library if it is edited again.
   * @param {Entry} entry
   */
  async #delete(entry) {
    const standing = this.#isOpen(entry.summary) && this.#app.library.standing;
    await changeEntries([], [entry.summary.id]);
    if (standing) standing.listed = false;
    const undo = async () => {
      await changeEntries([entry]);
      if (standing) standing.listed = true;
      notice.remove();
    };
    const undoer = button("Undo", () => this.act(undo), "link");
    undoer.ariaLabel = `Undo deleting ${entry.summary.name}`;
    const notice = this.deleted.appendChild(el("p", { class: "notice" }, `Deleted “${entry.summary.name}”. `, undoer));
    undoer.focus();
    await this.#app.library.save();
  }
}

/**
 * Puts a text field in a name's place until Enter, Escape or a click elsewhere.
 * @param {HTMLElement} name
 * @param {(text: string) => void} done
 */
function typeOver(name, done) {
  const value = name.textContent ?? "";
  const input = el("input", { type: "text", "aria-label": "Name", maxlength: longest.title, value });
  const typing = new AbortController();
  /** @param {string} text */
  function finish(text) {
    typing.abort();
    input.replaceWith(name);
    done(text.trim());
  }
  input.addEventListener("blur", () => finish(input.value), typing);
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    finish(event.key === "Enter" ? input.value : value);
    name.focus();
  });
  name.replaceWith(input);
  input.focus();
  input.select();
}
