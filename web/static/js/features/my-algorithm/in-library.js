/** @import { App } from "../../core/app.js" */
/** @import { Language } from "../../sandbox/sandbox.js" */
/** @import { PaneParts } from "./pane.js" */
/** @import { Program } from "./programs.js" */
/** @import { Workbench } from "./workbench.js" */
import { Value } from "../../core/signal.js";
import { el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { messageOf } from "../../ui/http.js";
import { toast, toastError } from "../../ui/toast.js";
import { listPrograms, programIn, starter, storeProgram, titleOf, unstored } from "./programs.js";

const largestFile = 1 << 20;

/** Stores the workbench's program in the library at each change. */
export class LibraryKeeper {
  /** The library's record of what is in the editor. A change of program makes another holder. */
  #slot = { kept: unstored(starter("python")) };
  /** Why the last change is not stored. @type {Value<string>} */
  #problem = new Value("");
  #writes = Promise.resolve();
  #unwritten = 0;
  #app;
  #workbench;

  /**
   * @param {App} app
   * @param {Workbench} workbench
   */
  constructor(app, workbench) {
    this.#app = app;
    this.#workbench = workbench;
    workbench.edited.on(() => (workbench.stranger.get() ? app.state.changed.emit() : this.#store()));
    workbench.approved.on(() => this.#adopt());
    addEventListener("beforeunload", (event) => (this.#unwritten > 0 || this.#problem.get()) && event.preventDefault());
  }

  /** Code from a link stays in the page's state, so that it still waits for Run after a reload. */
  capture() {
    return this.#workbench.stranger.get() ? this.#workbench.program.get() : { id: this.#id };
  }

  /** An untouched starter is not stored, and goes by its language. */
  get #id() {
    const { id, changed, language } = this.#slot.kept;
    return changed ? id : language;
  }

  /**
   * @param {any} saved
   * @param {boolean} [first] also open a starter that is asked for, and with nothing saved the last program changed
   */
  async restore(saved, first = false) {
    const carried = programIn(saved);
    if (carried) return this.#begin(carried, "This code came with the link.");
    if (first && (saved?.id === "python" || saved?.id === "javascript")) return this.#begin(starter(saved.id));
    if (!first && (!saved || saved.id === this.#id)) return;
    await this.#writes;
    const all = await listPrograms().catch(() => []);
    const kept = all.find(({ id }) => id === saved?.id) ?? (first ? all[0] : undefined);
    if (!kept) return;
    this.#slot = { kept };
    this.#workbench.show(kept);
    this.#app.state.changed.emit();
  }

  /** @returns {PaneParts} */
  parts() {
    const workbench = this.#workbench;
    const name = el("input", {
      "aria-label": "Name of the algorithm",
      placeholder: "My algorithm",
      maxlength: 60,
      oninput: () => workbench.edit({ name: name.value }),
    });
    workbench.program.watch((program) => {
      if (name.value !== program.name) name.value = program.name;
    });
    const picker = el("input", { type: "file", accept: ".py,.js,.mjs", hidden: true });
    picker.addEventListener("change", () => this.#read(picker).catch(toastError));
    const benchmark = el("a", { href: "/benchmark" }, "Score it on the benchmark");
    const follow = () => {
      benchmark.search = `algorithm=${this.#id}`;
      benchmark.hidden = Boolean(workbench.stranger.get());
    };
    this.#app.state.changed.on(follow);
    follow();
    const warning = el("p", { class: "notice warning", role: "alert" });
    this.#problem.watch((problem) => {
      warning.hidden = !problem;
      fill(warning, problem && `This code is not saved, so download it. ${problem}`);
    });
    return {
      title: name,
      extra: warning,
      actions: [
        button("New", () => this.#replace(starter(workbench.program.get().language)), "link"),
        button("Open a file", () => picker.click(), "link"),
        picker,
        benchmark,
      ],
      changeLanguage: (/** @type {Language} */ language) => this.#replace(starter(language)),
    };
  }

  /** @param {HTMLInputElement} picker */
  async #read(picker) {
    const [file] = picker.files ?? [];
    const ending = /\.(py|m?js)$/i.exec(file?.name ?? "");
    picker.value = "";
    if (!ending) throw new Error("Choose a .py or a .js file.");
    if (file.size > largestFile) throw new Error(`${file.name} is larger than the limit of 1 MB.`);
    const language = ending[1].toLowerCase() === "py" ? "python" : "javascript";
    const source = (await file.text()).replace(/\r\n?/g, "\n");
    this.#replace({ name: file.name.slice(0, ending.index).slice(0, 60), language, source });
    this.#store();
  }

  /** @param {Program} program */
  #replace(program) {
    const before = this.#slot.kept;
    if (before.changed) toast(`“${titleOf(before)}” stays in your library, under the scenarios.`);
    this.#begin(program);
  }

  /**
   * @param {Program} program
   * @param {string} [stranger]
   */
  #begin(program, stranger) {
    this.#slot = { kept: unstored(program) };
    this.#workbench.show(program, stranger);
    this.#app.state.changed.emit();
  }

  /** A link's code joins the library when it is first run, unless the same is there. */
  #adopt() {
    const [slot, { language, source }] = [this.#slot, this.#workbench.program.get()];
    this.#store(async () => {
      slot.kept =
        (await listPrograms()).find((kept) => kept.language === language && kept.source === source) ?? slot.kept;
      return slot.kept.changed === 0;
    });
  }

  /** @param {() => Promise<boolean>} [needed] */
  #store(needed = async () => true) {
    const [slot, program] = [this.#slot, this.#workbench.program.get()];
    this.#unwritten++;
    this.#writes = this.#writes.then(async () => {
      try {
        const outdated = slot === this.#slot && program !== this.#workbench.program.get();
        if (!outdated && (await needed())) slot.kept = await storeProgram(program, slot.kept);
        this.#problem.set("");
      } catch (error) {
        this.#problem.set(messageOf(error));
      }
      this.#unwritten--;
      this.#app.state.changed.emit();
    });
  }
}
