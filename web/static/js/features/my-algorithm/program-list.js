import { languages } from "../../sandbox/sandbox.js";
import { el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { ago } from "../../ui/format.js";
import { toastError } from "../../ui/toast.js";
import { listPrograms, removeProgram, storeProgram, titleOf } from "./programs.js";

/**
 * The library's algorithms, or nothing if it has none.
 * @param {(id: string) => Promise<void>} open
 */
export async function programList(open) {
  const programs = await listPrograms();
  const rows = programs.map((kept) => {
    const row = el("li", { class: "row apart" });
    const title = titleOf(kept);

    async function remove() {
      await removeProgram(kept.id);
      fill(
        row,
        el("span", { class: "muted" }, `“${title}” is deleted.`),
        button("Undo", () => undo().catch(toastError), "link"),
      );
    }
    async function undo() {
      kept = await storeProgram(kept, kept);
      show();
    }
    function show() {
      const deletion = button("Delete", () => remove().catch(toastError), "quiet");
      deletion.ariaLabel = `Delete ${title}`;
      const opening = button(
        title,
        (event) => {
          /** @type {Element} */ (event.target).closest("dialog")?.close();
          open(kept.id).catch(toastError);
        },
        "link",
      );
      const facts = el("span", { class: "muted small" }, ` ${languages[kept.language]}, ${ago(kept.changed)}`);
      fill(row, el("span", null, opening, facts), deletion);
    }
    show();
    return row;
  });
  return rows.length > 0 && [el("h3", null, "My algorithms"), el("ul", { class: "program-list" }, rows)];
}
