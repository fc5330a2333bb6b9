/** @import { Choice, Position } from "../../core/types.js" */

/** @typedef {"keep" | "afresh" | "fewest"} Policy */

/**
 * Links store this, so its shape is kept for good.
 * @typedef {object} Settings
 * @property {"waypoint" | "streets" | "toward" | "recorded"} model
 * @property {Policy} policy
 * @property {number} seed
 * @property {number} speed metres a second
 * @property {number} tickSeconds
 * @property {number} arrivals users a minute
 * @property {number} stay minutes; with 0 nobody leaves
 * @property {Position} [target]
 * @property {number} stopAfter ticks; with 0 it plays on
 * @property {number} rate ticks a second of real time
 * @property {number} traceStart where in a trace a run starts, in seconds from its first fix
 * @property {number} traceTickSeconds a tick of a trace
 * @property {boolean} withUsers the scenario's own users stay beside a trace's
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
  traceStart: 0,
  traceTickSeconds: 60,
  withUsers: false,
};

/** @type {[Settings["model"], string][]} */
export const models = [
  ["waypoint", "To random places"],
  ["streets", "Along the streets"],
  ["toward", "Toward a point"],
];

export const rates = [1, 3, 10, 30, 60];

/** @type {Policy[]} */
export const policies = ["keep", "afresh", "fewest"];

/** The ranges are those of internal/analysis/mobility. A field that is `only` for one kind of movement is hidden in the other. */
export const numbers = /** @type {const} */ ([
  { key: "speed", only: "walk", label: "Walking speed (m/s)", min: 0, max: 100, integer: false },
  { key: "tickSeconds", only: "walk", label: "Seconds in a tick", min: 0.01, max: 600, integer: false },
  { key: "traceTickSeconds", only: "trace", label: "Recorded seconds a tick", min: 0.01, max: 600, integer: false },
  { key: "arrivals", only: "walk", label: "Arrivals a minute", min: 0, max: 10_000, integer: false },
  { key: "stay", only: "walk", label: "Mean stay (min; 0: for ever)", min: 0, max: 100_000, integer: false },
  { key: "seed", only: "", label: "Seed of the users", min: 0, max: Number.MAX_SAFE_INTEGER, integer: true },
  { key: "stopAfter", only: "", label: "Stop after (ticks; 0: never)", min: 0, max: 1e9, integer: true },
]);

/**
 * What can be used of settings that came from a link.
 * @param {any} saved
 * @returns {Settings}
 */
export function usableSettings(saved) {
  const settings = { ...defaults };
  if (saved?.model === "recorded" || models.some(([model]) => model === saved?.model)) settings.model = saved.model;
  if (policies.includes(saved?.policy)) settings.policy = saved.policy;
  if (Number.isFinite(saved?.traceStart) && saved.traceStart > 0) settings.traceStart = saved.traceStart;
  settings.withUsers = saved?.withUsers === true;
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
export function walkOf({ model, seed, speed, tickSeconds, traceTickSeconds, arrivals, stay, target }) {
  if (model === "recorded")
    return { model: defaults.model, seed, speed, tickSeconds: traceTickSeconds, arrivals, stay };
  return { model, seed, speed, tickSeconds, arrivals, stay, target: model === "toward" ? target : undefined };
}

/**
 * The choice that follows a policy, or without one allocates afresh.
 * @param {Choice} choice
 * @param {Policy} [policy]
 * @returns {Choice}
 */
export function following(choice, policy) {
  return { ...choice, keep: policy === "keep" || undefined, fewestMoves: policy === "fewest" || undefined };
}

/**
 * Throws if the paper's policy cannot follow a choice. The server would blame MCF, which nobody chose.
 * @param {Choice} choice
 */
export function checkKeepable({ maxServers, maxPrice }) {
  if (maxServers === undefined && maxPrice === undefined) return;
  throw new Error("The paper's policy cannot keep to a cap on servers or money. Lift the cap, or play another policy.");
}

/**
 * @param {Choice} choice
 * @returns {Policy}
 */
export function policyOf({ keep, fewestMoves }) {
  if (keep) return "keep";
  return fewestMoves ? "fewest" : "afresh";
}

/**
 * @param {Policy} policy
 * @param {string} algorithm the chosen one's label
 */
export function policyLabel(policy, algorithm) {
  return { keep: "Paper's policy", afresh: `${algorithm} afresh`, fewest: "Fewest handovers" }[policy];
}

/**
 * The command that makes the same run, with the flags that differ from its defaults.
 * @param {Settings} settings
 * @param {Choice} choice
 */
export function commandFor(settings, { solver, seed: solverSeed, params = {}, timeLimitMs }) {
  const { model, seed, speed, tickSeconds, arrivals, stay, target } = walkOf(settings);
  const { stopAfter, traceStart, withUsers } = settings;
  const recorded = [
    `--trace TRACE --tick ${tickSeconds}s`,
    traceStart && `--start ${traceStart}s`,
    withUsers && "--with-users",
  ];
  const madeUp = [
    model !== defaults.model && `--model ${model}`,
    target && `--target=${target}`,
    speed !== defaults.speed && `--speed ${speed}`,
    tickSeconds !== defaults.tickSeconds && `--tick ${tickSeconds}s`,
    arrivals && `--arrivals ${arrivals}`,
    stay && `--stay ${stay}m`,
  ];
  const flags = [
    stopAfter && `--ticks ${stopAfter}`,
    `--policy ${settings.policy}`,
    solver !== "mcf" && `--solver ${solver}`,
    solverSeed !== 1 && `--solver-seed ${solverSeed}`,
    ...Object.entries(params).map(([name, value]) => `--set ${name}=${value}`),
    timeLimitMs && `--time-limit ${timeLimitMs}ms`,
    ...(settings.model === "recorded" ? recorded : madeUp),
    seed !== defaults.seed && `--seed ${seed}`,
  ];
  return `eua simulate ${flags.filter(Boolean).join(" ")} FILE`;
}
