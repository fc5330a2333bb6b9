import { byScore, isProven, score } from "./program.mjs";

/**
 * @typedef {import("./program.mjs").Outcome} Outcome
 * @typedef {{name: string, ours: Outcome[], peers: Outcome[]}} Row ours are on one core and on all
 */

/** The aim: so many times faster than the fastest peer in geometric mean, and at least. */
const target = { mean: 100, least: 10 };
const widths = { name: 28, best: 9, times: 17, ratio: 9 };

/** @param {number} value */
const rounded = (value) => value.toFixed(value < 10 ? 1 : 0);

/**
 * @param {string} name
 * @param {string} best
 * @param {string[]} times
 * @param {string[]} ratios
 */
function line(name, best, times, ratios) {
  const cells = [...times.map((cell) => cell.padStart(widths.times)), ...ratios.map((r) => r.padStart(widths.ratio))];
  return name.padEnd(widths.name) + best.padStart(widths.best) + cells.join("");
}

/** @param {string[]} solvers */
export function header(solvers) {
  return [
    "Each cell: ms to the best answer of this run / ms to proof; a dash where there was none.",
    "Ratio: the fastest peer's time to proof over Optimal's; > where no peer had a proof when it stopped.",
    "",
    line("scenario", "best", solvers, ["ratio 1", "ratio all"]),
  ].join("\n");
}

/**
 * The fastest peer's time to proof: infinite if none has one.
 * @param {Row} row
 */
const peerProofMs = ({ peers }) => Math.min(...peers.filter(isProven).map((peer) => peer.totalMs));

/** @param {Row} row */
export function rowText(row) {
  const all = [...row.ours, ...row.peers];
  const [best] = all.toSorted(byScore);
  const times = all.map((outcome) => {
    const found = byScore(outcome, best) === 0 ? rounded(outcome.foundMs) : "-";
    return `${found} / ${isProven(outcome) ? rounded(outcome.totalMs) : "-"}`;
  });
  const ratios = row.ours.map((ours) => {
    if (!isProven(ours)) return "-";
    if (row.peers.some(isProven)) return rounded(peerProofMs(row) / ours.totalMs);
    return `>${rounded(Math.min(...row.peers.map((peer) => peer.totalMs)) / ours.totalMs)}`;
  });
  return line(row.name, score(best), times, ratios);
}

/**
 * The figures for one of Optimal's columns. The mean is over the scenarios that both sides
 * prove; one that only a peer proves counts as slower, and one that only Optimal proves adds nothing.
 * @param {Row[]} rows
 * @param {number} column
 */
export function summarise(rows, column) {
  const contested = rows.filter((row) => row.peers.some(isProven));
  const ratios = contested
    .filter((row) => isProven(row.ours[column]))
    .map((row) => peerProofMs(row) / row.ours[column].totalMs);
  const slower = contested.filter((row) => !isProven(row.ours[column]) || row.ours[column].totalMs > peerProofMs(row));
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const least = Math.min(...ratios);
  return {
    mean,
    least,
    compared: ratios.length,
    slower: slower.map((row) => row.name),
    proven: rows.filter((row) => isProven(row.ours[column])).length,
    provenByPeers: contested.length,
    met: mean >= target.mean && least >= target.least && slower.length === 0,
  };
}

/**
 * @param {string} label
 * @param {Row[]} rows
 * @param {number} column
 */
export function summaryText(label, rows, column) {
  const { mean, least, compared, slower, proven, provenByPeers, met } = summarise(rows, column);
  const speed = compared
    ? `${rounded(mean)} times faster in geometric mean of ${compared}, and at least ${rounded(least)}`
    : "no proof on both sides";
  return [
    `${label}: ${speed}; slower on ${slower.length ? slower.join(", ") : "none"}.`,
    `  Target: ${target.mean} times, and at least ${target.least}: ${met ? "met" : "MISSED"}.`,
    `  Of ${rows.length} scenarios, Optimal proves ${proven} and the peers ${provenByPeers}.`,
  ].join("\n");
}
