import { count, list, scoreText } from "../ui/format.js";

/** @typedef {import("../types/benchmark.js").Row} Row */

/**
 * What is known of an instance, and who proved it.
 * @param {Row["best"]} best
 */
export function bestText(best) {
  if (best.proven)
    return `the optimum is ${scoreText(best)}, proven by ${list(best.provenBy ?? []) || "several runs together"}`;
  return `the best known is ${scoreText(best)}; none has more than ${count(best.maxAllocated, "user")}, or as many on fewer than ${count(best.minServers, "server")}`;
}

/**
 * How many of a suite's optima are proven, and how many of those by a solver that is not ours.
 * @param {{best: Row["best"]}[]} instances
 */
export function suiteText(instances) {
  const proven = instances.filter(({ best }) => best.proven);
  const confirmed = proven.filter(({ best }) => best.provenBy?.some((name) => name !== "Optimal"));
  return `${count(instances.length, "instance")}, frozen for good. The optimum is proven for ${proven.length}, and for ${confirmed.length} of those by HiGHS or SCIP. The others have a best known result and bounds.`;
}

/**
 * What there is to say of an answer beyond its figures.
 * @param {Row} row
 * @returns {{tone: "good" | "warning" | "error", text: string} | undefined}
 */
export function remarkOn(row) {
  const { name, verdict, best } = row;
  if (row.error) return { tone: "error", text: `${name} counts as serving nobody: ${row.error}` };
  if (verdict === "record")
    return {
      tone: "good",
      text: `A new record on ${name}! ${scoreText(row)} beats the best known ${scoreText(best)}.`,
    };
  if (verdict === "beats-proof")
    return {
      tone: "warning",
      text: `Our fault on ${name}: your ${scoreText(row)} are legal, though we claim that ${bestText(best)}. Please report it.`,
    };
  return undefined;
}
