/** @import { Child } from "./dom.js" */
import { el, uniqueId } from "./dom.js";

/**
 * Puts a label above a control, and a place for its error below.
 * @template {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control
 * @param {string} label
 * @param {Control} input
 */
export function field(label, input) {
  input.id = uniqueId();
  const error = el("span", { id: uniqueId(), class: "field-error", role: "alert" });
  input.setAttribute("aria-describedby", error.id);
  return {
    input,
    element: el("div", { class: "field" }, el("label", { for: input.id }, label), input, error),
    /** @param {string} problem empty to clear */
    setError(problem) {
      error.textContent = problem;
      input.setAttribute("aria-invalid", String(problem !== ""));
    },
  };
}

/** @typedef {{min?: number, max?: number, above?: number, below?: number, integer?: boolean}} Range */

/**
 * A number that is checked at its field. `onCommit` hears only of possible values,
 * and may still refuse one by returning the reason.
 * With `onClear`, it may also be left empty.
 * @param {Range & {label: string, value: number | undefined, onCommit?: (value: number) => string | undefined | void, onClear?: () => void}} options
 */
export function numberField({ label, value, onCommit, onClear, ...range }) {
  const signed = (range.min ?? range.above ?? -1) < 0; // phones' decimal keypads have no minus
  const input = el("input", { type: "text", inputmode: signed ? "text" : "decimal", autocomplete: "off", value });
  const { element, setError } = field(label, input);
  let shown = value;

  /** The number in the field, or undefined with the error shown. */
  function read() {
    const problem = problemWith(input.value, range);
    setError(problem);
    return problem ? undefined : parse(input.value);
  }

  input.addEventListener("change", () => {
    if (onClear && input.value.trim() === "") {
      setError("");
      return onClear();
    }
    const number = read();
    if (number !== undefined) setError(onCommit?.(number) ?? "");
  });
  return {
    element,
    input,
    read,
    /**
     * Shows a value that changed elsewhere. The same value again leaves typing alone.
     * @param {number | undefined} number
     */
    set(number) {
      if (number === shown) return;
      shown = number;
      input.value = String(number ?? "");
      setError("");
    },
  };
}

/** @param {string} text */
function parse(text) {
  // A comma is a decimal mark, except where it could as well group thousands.
  const plain = /^-?[1-9]\d{0,2},\d{3}$/.test(text.trim()) ? text : text.trim().replace(",", ".");
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
}

/**
 * @param {string} text
 * @param {Range} range
 */
function problemWith(text, { min, max, above, below, integer }) {
  const number = parse(text);
  if (!Number.isFinite(number)) return "Enter a number.";
  if (integer && !Number.isSafeInteger(number)) return "Enter a whole number.";
  if (min !== undefined && number < min) return min === 0 ? "Cannot be negative." : `Must be at least ${min}.`;
  if (max !== undefined && number > max) return `Must be at most ${max}.`;
  if (above !== undefined && number <= above) return `Must be above ${above}.`;
  if (below !== undefined && number >= below) return `Must be below ${below}.`;
  return "";
}

/**
 * @param {{label: string, options: [value: string, label: string][], value?: string, onChange?: (value: string) => void}} options
 */
export function selectField({ label, options, value, onChange }) {
  const select = el(
    "select",
    { onchange: () => onChange?.(select.value) },
    options.map(([id, text]) => el("option", { value: id, selected: id === value }, text)),
  );
  return field(label, select);
}

/** @param {{label: Child, checked?: boolean, onChange?: (checked: boolean) => void}} options */
export function checkbox({ label, checked = false, onChange }) {
  const input = el("input", { type: "checkbox", checked, onchange: () => onChange?.(input.checked) });
  return { input, element: el("label", { class: "check" }, input, label) };
}

/**
 * @param {Child} label
 * @param {(event: MouseEvent) => unknown} onclick
 * @param {"" | "primary" | "danger" | "quiet" | "link"} [style]
 */
export function button(label, onclick, style = "") {
  return el("button", { type: "button", class: style || undefined, onclick }, label);
}
