/** @import { Choice, Position } from "../../core/types.js" */

/**
 * Links store this, so its shape is kept for good.
 * @typedef {object} Settings
 * @property {"waypoint" | "streets" | "toward"} model
 * @property {"keep" | "afresh"} policy
 * @property {number} seed
 * @property {number} speed metres a second
 * @property {number} tickSeconds
 * @property {number} arrivals users a minute
 * @property {number} stay minutes; with 0 nobody leaves
 * @property {Position} [target]
 * @property {number} stopAfter ticks; with 0 it plays on
 * @property {number} rate ticks a second of real time
 */

/** The same as those of `eua simulate`. @type {Settings} */
export const defaults = {
  model: "waypoint",
  policy: "keep",
  seed: 1,
  speed: 1.4,
  tickSeconds: 2,
  arrivals: 0,
  stay: 0,
  stopAfter: 0,
  rate: 10,
};

/** @type {[Settings["model"], string][]} */
export const models = [
  ["waypoint", "To random places"],
  ["streets", "Along the streets"],
  ["toward", "Toward a point"],
];

export const rates = [1, 3, 10, 30, 60];

/** The ranges are those of internal/analysis/mobility. */
export const numbers = /** @type {const} */ ([
  { key: "speed", label: "Walking speed (m/s)", min: 0, max: 100, integer: false },
  { key: "tickSeconds", label: "Seconds in a tick", min: 0.01, max: 600, integer: false },
  { key: "arrivals", label: "Arrivals a minute", min: 0, max: 10_000, integer: false },
  { key: "stay", label: "Mean stay (min; 0: for ever)", min: 0, max: 100_000, integer: false },
  { key: "seed", label: "Seed of the walk", min: 0, max: Number.MAX_SAFE_INTEGER, integer: true },
  { key: "stopAfter", label: "Stop after (ticks; 0: never)", min: 0, max: 1e9, integer: true },
]);

/**
 * What can be used of settings that came from a link.
 * @param {any} saved
 * @returns {Settings}
 */
export function usableSettings(saved) {
  const settings = { ...defaults };
  if (models.some(([model]) => model === saved?.model)) settings.model = saved.model;
  if (saved?.policy === "afresh") settings.policy = "afresh";
  if (rates.includes(saved?.rate)) settings.rate = saved.rate;
  for (const { key, min, max, integer } of numbers) {
    const value = saved?.[key];
    if ((integer ? Number.isInteger : Number.isFinite)(value) && value >= min && value <= max) settings[key] = value;
  }
  const [lon, lat] = [saved?.target?.[0], saved?.target?.[1]];
  if ([lon, lat].every(Number.isFinite) && Math.abs(lon) <= 180 && Math.abs(lat) <= 90) settings.target = [lon, lat];
  return settings;
}

/**
 * The part that decides where users go.
 * @param {Settings} settings
 */
export function walkOf({ model, seed, speed, tickSeconds, arrivals, stay, target }) {
  return { model, seed, speed, tickSeconds, arrivals, stay, target: model === "toward" ? target : undefined };
}

/**
 * The command that makes the same run, with the flags that differ from its defaults.
 * @param {Settings} settings
 * @param {Choice} choice
 * @param {number} ticks
 */
export function commandFor(settings, { solver, seed: solverSeed, params = {}, timeLimitMs }, ticks) {
  const { model, seed, speed, tickSeconds, arrivals, stay, target } = walkOf(settings);
  const flags = [
    `--ticks ${ticks} --policy ${settings.policy}`,
    solver !== "mcf" && `--solver ${solver}`,
    solverSeed !== 1 && `--solver-seed ${solverSeed}`,
    ...Object.entries(params).map(([name, value]) => `--set ${name}=${value}`),
    timeLimitMs && `--time-limit ${timeLimitMs}ms`,
    model !== defaults.model && `--model ${model}`,
    target && `--target=${target}`,
    speed !== defaults.speed && `--speed ${speed}`,
    tickSeconds !== defaults.tickSeconds && `--tick ${tickSeconds}s`,
    arrivals && `--arrivals ${arrivals}`,
    stay && `--stay ${stay}m`,
    seed !== defaults.seed && `--seed ${seed}`,
  ];
  return `eua simulate ${flags.filter(Boolean).join(" ")} FILE`;
}
