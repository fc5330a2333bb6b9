import { el, uniqueId } from "./dom.js";

const FEEDBACK_MS = 2500;

/**
 * A labelled, selectable text with a Copy button.
 * @param {string} label
 * @param {string} value
 */
export function copyField(label, value) {
  const input = el("input", { id: uniqueId(), type: "text", readonly: true, spellcheck: "false", value });
  const button = el("button", { type: "button", class: "primary", "aria-live": "polite" }, "Copy");
  const advice = el("p", { class: "small muted", role: "status" });
  // Selecting backwards keeps the start of a long link in view.
  const selectAll = () => input.setSelectionRange(0, value.length, "backward");
  let reset = 0;
  input.addEventListener("focus", selectAll);
  button.addEventListener("click", async () => {
    input.focus();
    selectAll();
    if (!(await copySelection(value))) {
      advice.textContent =
        "The browser does not allow copying. The text is selected: press Ctrl+C, or hold it and choose Copy.";
      return;
    }
    button.focus();
    button.textContent = "Copied";
    clearTimeout(reset);
    reset = window.setTimeout(() => button.replaceChildren("Copy"), FEEDBACK_MS);
  });
  return el(
    "div",
    { class: "field copy-field" },
    el("label", { for: input.id }, label),
    el("div", null, input, button),
    advice,
  );
}

/** @param {string} text */
async function copySelection(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Plain HTTP has no navigator.clipboard.
    return document.execCommand("copy");
  }
}
