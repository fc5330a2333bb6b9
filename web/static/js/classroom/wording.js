// Times, terms and marks in words. Times are in the reader's own zone, which is named.

/** @import { Outline, StepMarks, Terms } from "../types/classroom.js" */
/** @import { Standing } from "../types/lab.js" */
import { count, number } from "../ui/format.js";

/**
 * "Fri 9 Jan, 17:00 GMT", with the year if it is not this one.
 * @param {string} time
 * @param {Date} [now]
 */
export function timeText(time, now = new Date()) {
  const date = new Date(time);
  const text = date.toLocaleString("en-GB", {
    weekday: "short",
    day: "numeric",
    month: "short",
    year: date.getFullYear() === now.getFullYear() ? undefined : "numeric",
    hour: "2-digit",
    minute: "2-digit",
    timeZoneName: "short",
  });
  // Browsers put a comma after the weekday only if there is a year.
  return text.replace(/^(\w+),/, "$1");
}

/**
 * A time as a datetime-local field holds it.
 * @param {string | undefined} time
 */
export function toLocalField(time) {
  if (!time) return "";
  const date = new Date(time);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** @param {string} value */
export function fromLocalField(value) {
  return value ? new Date(value).toISOString() : undefined;
}

/** @param {Pick<Outline, "state" | "opens" | "closes">} lab */
export function scheduleText({ state, opens, closes }) {
  if (state === "scheduled" && opens) return `Opens ${timeText(opens)}`;
  return closes ? `${state === "closed" ? "Closed" : "Closes"} ${timeText(closes)}` : "";
}

/** @param {Terms} terms */
export function costsText({ hintCost, wrongCost, lateCost, closes }) {
  const costs = [
    hintCost && `a hint ${number(hintCost)}%`,
    wrongCost && `a wrong answer ${number(wrongCost)}%`,
    closes && lateCost && `being late ${number(lateCost)}%`,
  ].filter(Boolean);
  return costs.length > 0 ? `Taken off a step's points: ${costs.join(", ")}.` : "";
}

/**
 * "3.5 of 7 points".
 * @param {number} points
 * @param {number} outOf
 */
export function pointsText(points, outOf) {
  return `${number(points)} of ${count(outOf, "point")}`;
}

/**
 * What a passed step has earned, and why.
 * @param {StepMarks} marks
 */
export function earnedText({ points, outOf, hints, wrong, late, waived, unmarked }) {
  const earned = points === undefined ? "Not marked yet" : pointsText(points, outOf);
  if (waived) return `${earned} (passed by your teacher)`;
  const reasons = [
    hints && count(hints, "hint"),
    wrong && count(wrong, "wrong answer"),
    late && "late",
    unmarked && points !== undefined && "revised since it was marked",
  ].filter(Boolean);
  return reasons.length > 0 ? `${earned} (${reasons.join(", ")})` : earned;
}

/** @param {number} seconds */
export function spanText(seconds) {
  return seconds < 90 ? `${Math.round(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

/**
 * How a best score stands to Optimal's. Only a proven optimum is called optimal.
 * @param {Standing} standing
 */
export function gapOf({ served, servers, optimal }) {
  const [short, over] = [optimal.served - served, servers - optimal.servers];
  if (short < 0 || (short === 0 && over <= 0)) {
    return { level: true, text: optimal.proven ? "Optimal" : "As good as the best found" };
  }
  return { level: false, text: short > 0 ? `${count(short, "user")} short` : `${count(over, "server")} over` };
}
