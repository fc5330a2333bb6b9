/** @import { Choice, Result } from "../core/types.js" */
import { count, list, number } from "../ui/format.js";

const costNames = { servers: "fewest servers", price: "lowest bill", moves: "fewest moves" };

/**
 * The costs that a choice minimises, the weightiest first.
 * @param {Partial<Choice>} choice
 * @returns {(keyof typeof costNames)[]}
 */
export function aimsOf({ minimise, fewestMoves }) {
  if (fewestMoves) return ["moves"];
  return minimise?.length ? minimise : ["servers"];
}

/**
 * A planning question in words, or empty for the paper's.
 * @param {Partial<Choice>} choice
 */
export function questionText(choice) {
  const { maxServers, maxPrice, serve, minimise } = choice;
  const caps = list([
    maxServers !== undefined && `at most ${count(maxServers, "server")}`,
    maxPrice !== undefined && `a bill of at most ${number(maxPrice)}`,
  ]);
  const aims = aimsOf({ minimise });
  if (!caps && serve === undefined && String(aims) === "servers") return "";
  const users = serve === undefined ? "the most users" : count(serve, "user");
  return [`${users}${caps && ` with ${caps}`}`, ...aims.map((aim) => `the ${costNames[aim]}`)].join(", then ");
}

/**
 * What is known of a result's quality.
 * @param {Pick<Result, "proof" | "objective" | "error" | "done">} result
 * @param {Partial<Choice>} [choice] what it answers
 */
export function verdictOn({ proof, objective, error, done }, choice = {}) {
  if (error) return { tone: "error", badge: "No answer", text: error };
  const open = { tone: "warning", badge: "Best so far" };
  const progress = done ? "Stopped at the time limit." : "Searching…";
  if (proof?.optimal) return { tone: "good", badge: "Proven", text: provenText(choice) };
  if (proof) return { ...open, text: `${boundsText(proof, choice)} ${progress}` };
  if (!objective) return { tone: "", badge: "", text: "" };
  const total = `Total QoE ${number(objective.value)}`;
  if (objective.finished) return { tone: "good", badge: "Finished", text: `${total}, the most there can be.` };
  return { ...open, text: `${total}, at most ${number(objective.bound)}. ${progress}` };
}

/** @param {Partial<Choice>} choice */
function provenText(choice) {
  if (choice.fewestMoves) return "No allocation serves more users, or as many with fewer moves.";
  return questionText(choice) ? "Nothing answers that better." : "No allocation does better.";
}

/**
 * Each cost's bound holds for allocations that are as good in all that comes before it.
 * @param {NonNullable<Result["proof"]>} proof
 * @param {Partial<Choice>} choice
 */
export function boundsText({ maxAllocated, minServers, minPrice, minMoves }, choice) {
  const users = `At most ${count(maxAllocated, "user")}`;
  if (!choice.fewestMoves && !questionText(choice)) return `${users}, on at least ${count(minServers, "server")}.`;
  const bounds = {
    servers: `at least ${count(minServers, "server")}`,
    // Rounded down, or the bound would claim more than is proven.
    price: minPrice !== undefined && `a bill of at least ${number(Math.floor(100 * minPrice + 1e-6) / 100)}`,
    moves: minMoves !== undefined && `at least ${count(minMoves, "move")}`,
  };
  const costs = aimsOf(choice).flatMap((aim) => bounds[aim] || []);
  return `${users}.${costs.length > 0 ? ` Doing as well takes ${costs.join(", and then ")}.` : ""}`;
}
