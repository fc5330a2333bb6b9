import { el } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";

/**
 * A button that opens the browser's file chooser.
 * @param {string} label
 * @param {(files: File[]) => void} onFiles
 * @param {"" | "primary"} [style]
 */
export function chooseButton(label, onFiles, style = "") {
  const input = el("input", {
    type: "file",
    multiple: true,
    hidden: true,
    onchange: () => {
      const files = [...(input.files ?? [])];
      input.value = ""; // so that the same file can be chosen again
      if (files.length > 0) onFiles(files);
    },
  });
  return [button(label, () => input.click(), style), input];
}
