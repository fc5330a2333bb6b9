/**
 * @typedef {object} Scale
 * @property {number[]} ticks
 * @property {(value: number) => number} share where a value lies, from 0 to 1
 */

/**
 * An axis with about `count` round ticks.
 * @param {number} low
 * @param {number} high
 * @param {number} count
 * @param {boolean} widen whether the axis grows to end on ticks
 * @returns {Scale}
 */
export function linearScale(low, high, count, widen) {
  if (!(high > low)) [low, high] = low === 0 ? [0, 1] : [low - Math.abs(low) / 10, low + Math.abs(low) / 10];
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * 0.8) ?? 10);
  if (widen) [low, high] = [Math.floor(low / step + 1e-9) * step, Math.ceil(high / step - 1e-9) * step];
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return {
    ticks: Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(12))),
    share: (value) => (value - low) / (high - low),
  };
}

/**
 * An axis of whole powers of ten around two positive values.
 * @param {number} low
 * @param {number} high
 * @returns {Scale}
 */
export function logScale(low, high) {
  const first = Math.floor(Math.log10(low));
  const span = Math.max(1, Math.ceil(Math.log10(high)) - first);
  return {
    ticks: Array.from({ length: span + 1 }, (_, i) => Number(`1e${first + i}`)),
    share: (value) => (value > 0 ? Math.max(0, Math.log10(value) - first) / span : 0),
  };
}
