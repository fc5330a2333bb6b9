/** @import { App } from "../../core/app.js" */
/** @import { Options, Outcome, Upload } from "./types.js" */
import { openDialog } from "../../ui/dialog.js";
import { el, fill } from "../../ui/dom.js";
import { button, checkbox, numberField } from "../../ui/fields.js";
import { isAbort, messageOf } from "../../ui/http.js";
import { applyChange, goesWithTrace } from "./choices.js";
import { chooseButton } from "./choose.js";
import { amounts, fileCard, noteList } from "./file-card.js";
import { playTrace } from "./movement.js";
import { show } from "./show.js";
import { hold, send } from "./upload.js";

export const firstSeed = 1;

/** The dialog that shows how files were understood. Each correction has the server read them again. */
export class Preview {
  #app;
  #uploads;
  #outcome;
  #dialog;
  #seed = firstSeed;
  /** Whether the kind that the files lack stays; undefined leaves it to whether it lies in the same place. @type {boolean | undefined} */
  #keep;
  #kept = false;
  /** @type {string | undefined} */
  #shownError;
  #pending = new AbortController();
  #reading = Promise.resolve();
  /** @type {WeakSet<Upload>} */
  #unfolded = new WeakSet();

  #cards = el("div", { class: "stack" });
  #whole = el("div", { class: "stack" });
  #keeping = el("div", { class: "import-keep" });
  #status = el("p", { class: "import-status", role: "status" });
  #confirm = button("Import", () => this.#finish(), "primary");
  #seedField = numberField({
    label: "Seed",
    value: firstSeed,
    min: 0,
    integer: true,
    onCommit: (seed) => {
      this.#seed = seed;
      this.#refresh();
    },
  });

  /**
   * @param {App} app
   * @param {Upload[]} uploads
   * @param {Outcome} outcome of the uploads alone
   */
  constructor(app, uploads, outcome) {
    this.#app = app;
    this.#uploads = uploads;
    this.#outcome = outcome;
    const footer = el(
      "footer",
      { class: "import-footer" },
      this.#keeping,
      this.#seedField.element,
      chooseButton("Add files…", (files) => this.add(files)),
      this.#status,
      button("Cancel", () => this.#dialog.close()),
      this.#confirm,
    );
    this.#dialog = openDialog("Import", [this.#whole, this.#cards, footer], { wide: true });
    this.#dialog.classList.add("import-dialog");
    this.#dialog.addEventListener("close", () => this.#pending.abort());
    this.#render();
    if (outcome.scenario && this.#lacking()) this.#refresh();
  }

  get isOpen() {
    return this.#dialog.open;
  }

  /** @param {File[]} files */
  async add(files) {
    try {
      this.#uploads.push(...(await hold(files, this.#uploads)));
      this.#refresh();
    } catch (error) {
      this.#status.textContent = messageOf(error);
    }
  }

  /** The kind that is on the map and in none of the files. */
  #lacking() {
    const reports = this.#outcome.files?.slice(0, this.#uploads.length) ?? [];
    return /** @type {const} */ (["servers", "users"]).find(
      (kind) =>
        this.#app.doc[kind].size > 0 &&
        reports.length > 0 &&
        reports.every((r) => r.kind && r.kind !== kind && r.kind !== "both"),
    );
  }

  #refresh() {
    this.#pending.abort();
    this.#pending = new AbortController();
    this.#dialog.setAttribute("aria-busy", "true");
    this.#status.textContent = "Reading…";
    this.#reading = this.#read(this.#pending.signal).catch((error) => {
      if (!isAbort(error)) throw error;
    });
  }

  /** @param {AbortSignal} signal */
  async #read(signal) {
    const current = {
      file: new File([JSON.stringify(this.#app.doc)], "the current scenario"),
      options: { fill: true },
    };
    this.#kept = this.#keep !== false;
    let outcome = await send(this.#kept ? [...this.#uploads, current] : this.#uploads, this.#seed, signal);
    if (outcome.apart && this.#keep === undefined) {
      this.#kept = false;
      outcome = await send(this.#uploads, this.#seed, signal);
    }
    this.#outcome = outcome;
    this.#dialog.removeAttribute("aria-busy");
    this.#render();
  }

  #render() {
    const { files = [], notes, error, scenario } = this.#outcome;
    const focused = document.activeElement?.getAttribute("data-key");
    const scrolled = [...this.#cards.querySelectorAll(".import-table")].map((table) => table.scrollLeft);
    fill(
      this.#cards,
      this.#uploads.map((upload, index) =>
        fileCard(upload, files[index], {
          key: `file-${index}`,
          resources: this.#app.doc.resources,
          unfolded: this.#unfolded,
          change: (options) => this.#change(upload, options),
          remove: () => this.#remove(upload),
          play: () => this.#play(upload),
        }),
      ),
    );
    const faulty = this.#uploads.find((_, index) => files[index]?.problem);
    fill(
      this.#whole,
      error && !faulty && el("p", { class: "notice error sentence", role: "alert" }, error),
      noteList(notes),
    );
    fill(this.#keeping, this.#keepBox());
    const servers = scenario?.features.filter(({ properties }) => properties.kind === "server").length ?? 0;
    this.#status.textContent = scenario
      ? `The map will hold ${amounts({ servers, users: scenario.features.length - servers })}.`
      : faulty
        ? `Correct or leave out ${faulty.file.name}.`
        : "";
    this.#confirm.disabled = !scenario;
    // Only a new problem is scrolled to, as the person may be correcting another file.
    if (error !== this.#shownError) this.#dialog.querySelector(".notice.error")?.scrollIntoView({ block: "nearest" });
    this.#shownError = error;

    for (const [index, table] of this.#cards.querySelectorAll(".import-table").entries())
      table.scrollLeft = scrolled[index] ?? 0;
    if (!this.#dialog.contains(document.activeElement)) {
      const again =
        this.#dialog.querySelector(`[data-key="${focused}"]`) ??
        this.#dialog.querySelector("button.primary:enabled, button");
      /** @type {HTMLElement} */ (again).focus({ preventScroll: true });
    }
  }

  #keepBox() {
    const kind = this.#lacking();
    if (!kind) return undefined;
    const { input, element } = checkbox({
      label: `Keep the ${amounts({ [kind]: this.#app.doc[kind].size })} now on the map`,
      checked: this.#keep ?? (this.#kept || !this.#outcome.scenario),
      onChange: (checked) => {
        this.#keep = checked;
        this.#refresh();
      },
    });
    input.dataset.key = "keep";
    return element;
  }

  /**
   * @param {Upload} upload
   * @param {Options} options
   */
  #change(upload, options) {
    applyChange(this.#uploads, this.#outcome.files ?? [], upload, options);
    this.#refresh();
  }

  /** @param {Upload} upload */
  #remove(upload) {
    this.#uploads = this.#uploads.filter((other) => other !== upload);
    if (this.#uploads.length === 0) this.#dialog.close();
    else this.#refresh();
  }

  /**
   * Hands the traces over. Any other files, such as the servers that they move among, are imported first.
   * @param {Upload} chosen
   */
  async #play(chosen) {
    const reports = this.#outcome.files ?? [];
    const report = reports[this.#uploads.indexOf(chosen)];
    const traces = this.#uploads.filter((_, index) => goesWithTrace(reports[index], report));
    const others = this.#uploads.filter((upload) => !traces.includes(upload));
    if (others.length > 0) {
      const outcome = await send(others, this.#seed);
      this.#status.textContent = outcome.error ?? "";
      if (!outcome.scenario) return;
      show(this.#app, outcome, "Imported");
    }
    this.#dialog.close();
    await playTrace(
      this.#app,
      traces.map(({ file }) => file),
    );
  }

  async #finish() {
    if (this.#seedField.read() === undefined) return this.#seedField.input.focus();
    // The click may be what committed the last correction.
    await this.#reading;
    if (!this.isOpen || this.#dialog.hasAttribute("aria-busy") || !this.#outcome.scenario) return;
    this.#dialog.close();
    show(this.#app, this.#outcome, "Imported");
  }
}
