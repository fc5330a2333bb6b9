/** @import { App } from "../core/app.js" */
/** @import { Algorithm, Choice } from "../core/types.js" */
import { firstChoice, isCapped, questionIn } from "../core/choice.js";
import { byId, el, fill } from "../ui/dom.js";
import { button, numberField } from "../ui/fields.js";
import { toast } from "../ui/toast.js";
import { followStickyParts } from "./sticky.js";

/** These have a button each, if the page has them. */
const prominent = ["mcf", "optimal", "My algorithm"];
const defaultSeconds = 10;
const mostSeconds = 60;

/** @type {Algorithm} */
const byHand = { name: "hand", label: "By hand", about: "Your own allocation.", pace: "instant", seeded: false };

/**
 * The entry for a solver's name, the allocation by hand included.
 * @param {App} app
 * @param {string} name
 */
export function algorithmNamed({ boot }, name) {
  return [...boot.algorithms, byHand].find((algorithm) => algorithm.name === name);
}

/**
 * The algorithm switch and the chosen algorithm's settings.
 * @param {App} app
 */
export function install(app) {
  const { boot, choice } = app;
  const leading = prominent.filter((name) => algorithmNamed(app, name));
  const buttons = leading.map((name) => button(algorithmNamed(app, name)?.label, () => app.choose(name)));
  const others = boot.algorithms.filter(({ name }) => !leading.includes(name));
  const more = el(
    "select",
    { "aria-label": "Other algorithms", onchange: () => app.choose(more.value) },
    el("option", { value: "", hidden: true }, "More"),
    others.map(({ name, label }) => el("option", { value: name }, label)),
    el("option", { value: byHand.name, hidden: true }, byHand.label),
  );
  const about = el("p", { class: "muted small" });
  const fields = el("div", { class: "columns" });
  const settings = el("details", { class: "settings" }, el("summary", null, "Settings"), fields);
  const section = app.controls.register("algorithm", "Algorithm switch", byId("algorithm"));
  fill(section, el("div", { class: "switch" }, buttons, more), about, settings);
  app.started.on(followStickyParts);

  let shown = "";
  choice.watch((chosen) => {
    const algorithm = algorithmNamed(app, chosen.solver) ?? byHand;
    for (const [i, name] of leading.entries()) buttons[i].setAttribute("aria-pressed", String(name === chosen.solver));
    more.value = leading.includes(chosen.solver) ? "" : chosen.solver;
    more.classList.toggle("chosen", more.value !== "");
    about.textContent = policyOf(chosen) ?? algorithm.about;
    if (shown !== chosen.solver || !settings.contains(document.activeElement)) fill(fields, settingsOf(app, algorithm));
    settings.hidden = fields.children.length === 0;
    shown = chosen.solver;
    app.state.changed.emit();
  });
  app.state.register("choice", {
    capture: () => ({ ...choice.get(), keep: undefined, fewestMoves: undefined }),
    restore: (saved) => choice.set(usableChoice(app, saved)),
  });
}

/** @param {Choice} choice */
function policyOf({ keep, fewestMoves }) {
  if (keep) return "Users keep their server while they can; MCF's rule places the rest.";
  return fewestMoves ? "Optimal serves the most users, then moves the fewest." : undefined;
}

/**
 * @param {App} app
 * @param {Algorithm} algorithm
 */
function settingsOf({ choice }, { seeded, pace, params = [] }) {
  /** @param {Partial<Choice>} change */
  const update = (change) => choice.set({ ...choice.get(), ...change });
  const { seed, timeLimitMs, params: chosen } = choice.get();
  const fields = params.map(({ name, label, above, below, default: usual }) => {
    /** @param {number} value */
    const onCommit = (value) => update({ params: { ...choice.get().params, [name]: value } });
    return numberField({ label, above, below, value: chosen?.[name] ?? usual, onCommit });
  });
  if (seeded) {
    fields.push(
      numberField({ label: "Seed", value: seed, min: 0, integer: true, onCommit: (value) => update({ seed: value }) }),
    );
  }
  if (pace !== "instant") {
    const value = timeLimitMs ? timeLimitMs / 1000 : defaultSeconds;
    /** @param {number} seconds */
    const onCommit = (seconds) => update({ timeLimitMs: seconds * 1000 });
    fields.push(numberField({ label: "Time limit (s)", value, above: 0, max: mostSeconds, onCommit }));
  }
  return fields.map(({ element }) => element);
}

/**
 * What this installation can run of a choice that came from a link.
 * @param {App} app
 * @param {any} saved
 * @returns {Choice}
 */
function usableChoice(app, saved) {
  if (typeof saved?.solver !== "string") return firstChoice;
  const known = algorithmNamed(app, saved.solver) !== undefined;
  if (!known) toast(`This server has no algorithm “${saved.solver}”, so MCF is shown.`, "warning");
  const params = app.boot.algorithms
    .flatMap((algorithm) => algorithm.params ?? [])
    .map(({ name, above, below }) => ({ name, above, below, value: saved.params?.[name] }))
    .filter(({ value, above, below }) => typeof value === "number" && value > above && value < below);
  const { seed, timeLimitMs } = saved;
  return {
    solver: known ? saved.solver : firstChoice.solver,
    seed: Number.isSafeInteger(seed) && seed >= 0 ? seed : firstChoice.seed,
    ...(params.length > 0 && { params: Object.fromEntries(params.map(({ name, value }) => [name, value])) }),
    ...(Number.isFinite(timeLimitMs) && timeLimitMs > 0 && { timeLimitMs: Math.min(timeLimitMs, mostSeconds * 1000) }),
    ...(known && (algorithmNamed(app, saved.solver)?.caps || !isCapped(saved)) && questionIn(saved)),
  };
}
