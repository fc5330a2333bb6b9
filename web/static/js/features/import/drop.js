import { el } from "../../ui/dom.js";

/**
 * Takes files dropped anywhere on the page. Even where they are not welcome,
 * the browser is kept from leaving the page to show them.
 * @param {() => boolean} welcome
 * @param {(files: File[]) => void} onFiles
 */
export function watchDrops(welcome, onFiles) {
  const cover = el("div", { class: "drop-cover", hidden: true }, el("p", null, "Drop to open or import"));
  document.body.append(cover);
  // Entering a child comes before leaving its parent, so the count is 0 only outside the window.
  let entered = 0;

  /**
   * @param {"dragenter" | "dragover" | "dragleave" | "drop"} type
   * @param {(transfer: DataTransfer) => void} handle
   */
  function on(type, handle) {
    window.addEventListener(type, (event) => {
      const ownTarget = event.target instanceof HTMLInputElement && event.target.type === "file";
      if (!event.dataTransfer?.types.includes("Files")) return;
      if (ownTarget && type === "drop") entered = 0;
      else {
        event.preventDefault();
        handle(event.dataTransfer);
      }
      cover.hidden = entered === 0 || !welcome();
    });
  }

  on("dragenter", () => entered++);
  on("dragleave", () => (entered = Math.max(0, entered - 1)));
  on("dragover", (transfer) => (transfer.dropEffect = welcome() ? "copy" : "none"));
  on("drop", (transfer) => {
    entered = 0;
    if (welcome() && transfer.files.length > 0) onFiles([...transfer.files]);
  });
}
