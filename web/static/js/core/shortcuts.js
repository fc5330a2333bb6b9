/**
 * @typedef {object} Shortcut
 * @property {string[]} keys such as "v", "delete" or "ctrl+shift+z"; ctrl is also the Mac's command key
 * @property {string} label
 * @property {(event: KeyboardEvent) => unknown} run returns false to leave the key to the browser
 */

/** The page's keys. They rest while someone types or a dialog is open. */
export class Shortcuts {
  /** @type {Shortcut[]} */
  all = [];

  constructor() {
    // Capturing puts us ahead of Leaflet, which pans on the arrow keys.
    document.addEventListener("keydown", (event) => this.#press(event), { capture: true });
  }

  /** @param {Shortcut} shortcut */
  add(shortcut) {
    this.all.push(shortcut);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const typing = 'input:not([type="checkbox"]), textarea, select, [contenteditable], dialog';
    if (event.altKey || !event.key || (event.target instanceof Element && event.target.closest(typing))) return;
    const ctrl = event.ctrlKey || event.metaKey;
    const pressed = `${ctrl ? "ctrl+" : ""}${ctrl && event.shiftKey ? "shift+" : ""}${event.key.toLowerCase()}`;
    if (!this.all.some(({ keys, run }) => keys.includes(pressed) && run(event) !== false)) return;
    event.preventDefault();
    event.stopPropagation();
  }
}
