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
  const [ours, open] = [proven.length - confirmed.length, instances.length - proven.length];
  const provers = list([
    confirmed.length && `${confirmed.length} by HiGHS or SCIP`,
    ours && `${ours} only with our own Optimal`,
  ]);
  const rest = open > 0 ? " The others have a best known result and bounds." : "";
  return `${count(instances.length, "instance")}, frozen for good. The optimum is proven for ${proven.length}: ${provers}.${rest}`;
}

/**
 * What there is to say of answers beyond their figures, by tone. A reason for failing is told once.
 * @param {Row[]} rows
 */
export function remarksOn(rows) {
  /** @param {Row["verdict"]} wanted */
  const withVerdict = (wanted) => rows.filter(({ verdict }) => verdict === wanted);
  return {
    good: withVerdict("record").map(
      (row) => `A new record on ${row.name}! ${scoreText(row)} beats the best known ${scoreText(row.best)}.`,
    ),
    warning: withVerdict("beats-proof").map(
      (row) =>
        `Our fault on ${row.name}: your ${scoreText(row)} are legal, though we claim that ${bestText(row.best)}. Please report it.`,
    ),
    error: [...new Set(rows.flatMap(({ error }) => error || []))].map((reason) => {
      const names = rows.filter(({ error }) => error === reason).map(({ name }) => name);
      if (names.length === 1) return `${names[0]} counts as serving nobody: ${reason}`;
      return `${names.length} instances count as serving nobody: ${reason}\nThey are ${names.join(", ")}.`;
    }),
  };
}
