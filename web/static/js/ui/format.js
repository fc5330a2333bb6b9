/**
 * A number with at most this many decimals, and thousands grouped.
 * @param {number} value
 * @param {number} [decimals]
 */
export function number(value, decimals = 2) {
  formats[decimals] ??= new Intl.NumberFormat("en", { maximumFractionDigits: decimals });
  return formats[decimals].format(value);
}

/** @type {Intl.NumberFormat[]} */
const formats = [];

/**
 * "1 user", "2 users".
 * @param {number} amount
 * @param {string} noun
 */
export function count(amount, noun) {
  return `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/**
 * "3 users on 2 servers".
 * @param {{allocated: number, serversUsed: number}} score
 */
export function scoreText({ allocated, serversUsed }) {
  return `${count(allocated, "user")} on ${count(serversUsed, "server")}`;
}

/**
 * "+2", "−1", "0".
 * @param {number} change
 */
export function signed(change) {
  const size = number(Math.abs(change));
  return size === "0" ? size : `${change > 0 ? "+" : "−"}${size}`;
}

/** @param {number} ms */
export function duration(ms) {
  if (ms < 1) return `${Math.round(ms * 1000)} µs`;
  if (ms < 1000) return `${number(ms, ms < 10 ? 1 : 0)} ms`;
  return `${number(ms / 1000, 1)} s`;
}

/**
 * "250 m", "20 km".
 * @param {number} length in metres
 */
export function metres(length) {
  return length !== 0 && length % 1000 === 0 ? `${number(length / 1000)} km` : `${number(length)} m`;
}

/**
 * The largest of 1, 2 or 5 times a power of ten that does not exceed a value.
 * @param {number} value above 0
 */
export function roundBelow(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((factor) => factor * power <= value) ?? 1);
}

/**
 * A resource's name as people write it.
 * @param {string} name
 */
export function resourceLabel(name) {
  return /^(cpu|gpu|ram)$/.test(name) ? name.toUpperCase() : name;
}

/**
 * "just now", "5 minutes ago", and after a day the date.
 * @param {number} time in milliseconds since 1970
 */
export function ago(time, now = Date.now()) {
  const minutes = Math.floor((now - time) / 60_000);
  if (minutes < 1) return "just now";
  if (minutes < 60) return `${count(minutes, "minute")} ago`;
  if (minutes < 24 * 60) return `${count(Math.floor(minutes / 60), "hour")} ago`;
  return new Date(time).toLocaleDateString("en-GB", { day: "numeric", month: "short", year: "numeric" });
}

/**
 * "a", "a and b", "a, b and c". What is empty or false is left out.
 * @param {(string | false | 0 | undefined)[]} parts
 */
export function list(parts) {
  return new Intl.ListFormat("en-GB").format(parts.flatMap((part) => part || []));
}

/** @type {Record<string, string>} */
const demandSets = {
  paper: "Three sizes, as in the paper",
  wide: "Three sizes, far apart",
  same: "Everyone needs the same",
  skewed: "One size, in three shapes",
  many: "Everyone is different",
};

/**
 * What one of the generator's sets of demands is like.
 * @param {string} name
 */
export function demandSetLabel(name) {
  return demandSets[name] ?? name;
}
