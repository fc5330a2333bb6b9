import { number } from "../ui/format.js";

/**
 * A wait, no more exactly than it can be foretold.
 * @param {number} seconds
 */
export function roughly(seconds) {
  if (seconds < 90) return `${number(Math.max(1, seconds), 0)} s`;
  return seconds < 90 * 60 ? `${number(seconds / 60, 0)} min` : `${number(seconds / 3600, 1)} h`;
}
