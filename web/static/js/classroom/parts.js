// Pieces that the lab pages and the map share.

/** @import { Html, LabFile, Notes } from "./types.js" */
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { button } from "../ui/fields.js";
import { messageOf } from "../ui/http.js";
import { toastError } from "../ui/toast.js";
import { readLab } from "./api.js";

/**
 * Shows Markdown that the server has rendered. No other string may come here.
 * @param {Html} html
 * @param {string} [classes]
 */
export function prose(html, classes = "") {
  const { body } = new DOMParser().parseFromString(html, "text/html");
  return el("div", { class: `prose ${classes}` }, [...body.childNodes]);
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
 * @param {(lab: LabFile) => void} onLoad
 * @param {(problem: string) => void} onError
 */
export function labFileButton(onLoad, onError) {
  const input = el("input", { type: "file", accept: ".json,application/json", hidden: true });
  input.addEventListener("change", async () => {
    const file = input.files?.[0];
    try {
      if (file) onLoad(await readLab(file));
    } catch (error) {
      onError(`${file?.name}: ${messageOf(error)}`);
    }
    input.value = "";
  });
  return [button("Load a lab file", () => input.click()), input];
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
