import { el } from "./dom.js";

/** A longer text's code has dots too small for a phone to read off a screen. */
export const LONGEST_QR_TEXT = 1200;

/**
 * The QR code of a text. Its size comes from css/share-parts.css.
 * @param {string} text
 * @param {string} label What a screen reader says.
 */
export function qrCode(text, label) {
  return el("img", { class: "qr", src: `/api/v1/qr?text=${encodeURIComponent(text)}`, alt: label });
}
