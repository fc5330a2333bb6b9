// Pieces that the lab pages and the map share.

/** @import { Notes } from "../types/lab.js" */
/** @import { Child } from "../ui/dom.js" */
/** @import { Html, LabFile } from "./types.js" */
import { openDialog } from "../ui/dialog.js";
import { el, fill } from "../ui/dom.js";
import { button } from "../ui/fields.js";
import { messageOf } from "../ui/http.js";
import { toastError } from "../ui/toast.js";
import { readLab } from "./api.js";
import { typeset } from "./formulas.js";

/**
 * Shows Markdown that the server has rendered. No other string may come here.
 * @param {Html} html
 * @param {string} [classes]
 */
export function prose(html, classes = "") {
  const { body } = new DOMParser().parseFromString(html, "text/html");
  const element = el("div", { class: `prose ${classes}` }, [...body.childNodes]);
  typeset(element);
  return element;
}

/**
 * A table that scrolls sideways where it must.
 * @param {string[]} columns
 * @param {Child} rows
 */
export function table(columns, rows) {
  const head = columns.map((name) => (name ? el("th", { scope: "col" }, name) : el("td")));
  const content = el("table", { class: "table" }, el("thead", null, el("tr", null, head)), el("tbody", null, rows));
  return el("div", { class: "table-frame" }, content);
}

/** A place for the reason why something failed. */
export function problemLine() {
  const element = el("div", { class: "problem", role: "alert" });
  return {
    element,
    /** @param {unknown} error */
    show: (error) => fill(element, el("p", { class: "notice error sentence" }, messageOf(error))),
  };
}

/**
 * A form in a dialog, which stays open with the reason if its work fails.
 * @param {string} title
 * @param {Child} fields
 * @param {string} verb
 * @param {() => Promise<unknown>} work
 * @param {{wide?: boolean}} [options]
 */
export function formDialog(title, fields, verb, work, options) {
  const [problem, submit] = [problemLine(), el("button", { class: "primary" }, verb)];
  /** @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    const invalid = form.querySelector("[aria-invalid=true]");
    if (invalid instanceof HTMLElement) return invalid.focus();
    submit.disabled = true;
    try {
      await work();
      dialog.close();
    } catch (error) {
      problem.show(error);
    }
    submit.disabled = false;
  }
  const buttons = el(
    "div",
    { class: "row" },
    submit,
    button("Cancel", () => dialog.close()),
  );
  const form = el(
    "form",
    { class: "stack", onsubmit },
    fields,
    el("div", { class: "stack form-foot" }, problem.element, buttons),
  );
  /** @type {HTMLDialogElement} */
  const dialog = openDialog(title, form, options);
  /** @type {HTMLElement | null} */ (form.querySelector("input, select"))?.focus();
}

/**
 * A button for work that takes a moment: it ignores a second click meanwhile, and shows a failure.
 * @param {string} label
 * @param {() => Promise<unknown>} work
 * @param {Parameters<typeof button>[2]} [style]
 * @param {(error: unknown) => void} [onError]
 */
export function action(label, work, style = "", onError = toastError) {
  let busy = false;
  async function run() {
    if (busy) return;
    busy = true;
    await work().catch(onError);
    busy = false;
  }
  return button(label, run, style);
}

/**
 * Asks before something that cannot be undone.
 * @param {string} title
 * @param {string} consequence
 * @param {string} verb
 * @param {() => Promise<unknown>} work
 */
export function confirmFirst(title, consequence, verb, work) {
  const cancel = button("Cancel", () => dialog.close());
  const proceed = action(verb, () => work().finally(() => dialog.close()), "danger");
  /** @type {HTMLDialogElement} */
  const dialog = openDialog(title, [el("p", null, consequence), el("div", { class: "row" }, proceed, cancel)]);
}

/**
 * @param {string} label
 * @param {string} accept
 * @param {(file: File) => Promise<unknown>} use
 * @param {(problem: string) => void} onError
 */
export function fileButton(label, accept, use, onError) {
  const input = el("input", { type: "file", accept, hidden: true });
  input.addEventListener("change", async () => {
    const file = input.files?.[0];
    if (file) await use(file).catch((error) => onError(`${file.name}: ${messageOf(error)}`));
    input.value = "";
  });
  return [button(label, () => input.click()), input];
}

/**
 * @param {(lab: LabFile) => void} onLoad
 * @param {(problem: string) => void} onError
 */
export function labFileButton(onLoad, onError) {
  return fileButton("Load a lab file", ".json,application/json", (file) => readLab(file).then(onLoad), onError);
}

/**
 * @param {Notes} notes
 * @param {HTMLElement} save a button that saves the lab's file
 * @param {(step: number) => string} [mapOf] the address of a step's worked answer on the map
 */
export function showNotes(notes, save, mapOf) {
  const steps = notes.steps.map(({ title, text, worked, onMap }, i) =>
    el(
      "section",
      { class: "stack" },
      el("h3", null, `${i + 1}. ${title}`),
      prose(text, "muted"),
      worked && prose(worked, "notice"),
      onMap && mapOf && el("a", { href: mapOf(i + 1), target: "_blank" }, `Show step ${i + 1} on the map`),
    ),
  );
  const top = el("div", { class: "row apart" }, el("span", { class: "badge warning" }, "Holds the answers"), save);
  openDialog(`Teacher's notes: ${notes.title}`, [top, prose(notes.notes), steps], { wide: true });
}
