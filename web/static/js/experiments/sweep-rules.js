/** @import { Amount, Own } from "./types.js" */

/** @type {Record<string, string>} */
const usualValues = {
  users: "200 400 600 800 1000",
  serversPercent: "20 40 60 80 100",
  capacity: "20 35 50 65 80",
  spread: "0 5 10 15 20",
  radius: "50 100 150 200 250 300",
  capacityFactor: "0.5 0.75 1 1.5 2",
  maxServers: "10 20 30 40 50 60",
  maxPrice: "10 20 30 40 50 60",
  serve: "100 200 300 400",
  "qoe-l": "1 5 10",
  "qoe-a": "0.5 1 1.5 2 3",
  "qoe-b": "1 2 3 4 5",
  "tpds-x": "0.91 0.93 0.95 0.97 0.99",
};

/**
 * Values to start from. On a scenario, counts and budgets go in fifths of what it has.
 * @param {string} parameter
 * @param {Pick<Own, "users" | "servers" | "price">} [own]
 */
export function suggestedValues(parameter, own) {
  /** @type {Record<string, number> | undefined} */
  const wholes = own && { users: own.users, serve: own.users, maxServers: own.servers, maxPrice: own.price };
  const whole = wholes?.[parameter];
  if (!whole) return usualValues[parameter] ?? "";
  const round = parameter === "maxPrice" ? (/** @type {number} */ x) => Number(x.toPrecision(12)) : Math.ceil;
  return [...new Set([1, 2, 3, 4, 5].map((fifths) => round((whole * fifths) / 5)))].join(" ");
}

/**
 * @param {string} text
 * @returns {{values?: number[], problem: string}} the problem is empty if there are values
 */
export function parseValues(text) {
  // A comma counts only before a space, so that "1,5" is refused and not read as two values.
  const words = text.split(/,?\s+|;/).filter(Boolean);
  const wrong = words.find((word) => !Number.isFinite(Number(word)));
  if (wrong) return { problem: `“${wrong}” is not a number like 20 or 0.5.` };
  return words.length > 0 ? { values: words.map(Number), problem: "" } : { problem: "Enter some numbers." };
}

/** @type {Record<string, Amount>} */
const amounts = {
  radius: "radius",
  radiusMin: "radius",
  radiusMax: "radius",
  capacity: "capacity",
  spread: "capacity",
  demands: "demand",
};

/**
 * Whether a key of a sweep's "fixed" has a say: it is not what is varied, nor about an amount that is kept.
 * @param {string} key
 * @param {string} vary
 * @param {Amount[]} keep
 */
export function applies(key, vary, keep) {
  if (key === vary || (vary === "radius" && amounts[key] === "radius")) return false;
  return !keep.includes(amounts[key]) || amounts[key] === amounts[vary];
}

const caps = ["maxServers", "maxPrice", "serve"];

/**
 * Whether a sweep has a cap, which most algorithms cannot honour.
 * @param {{vary: string, fixed: Record<string, unknown>}} sweep
 */
export function isCapped({ vary, fixed }) {
  return caps.some((cap) => vary === cap || fixed[cap] !== undefined);
}
