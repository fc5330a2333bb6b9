/** @import { Amount, Boot, Checked, Plan } from "./types.js" */
import { el } from "../ui/dom.js";
import { checkbox, numberField, selectField } from "../ui/fields.js";
import { ownSweepFields } from "./own-sweep.js";
import { isCapped } from "./sweep-rules.js";

/** @type {Record<string, string>} */
const titles = {
  set1: "Set 1: 100 to 1,000 users",
  set2: "Set 2: 10% to 100% of the servers",
  set3: "Set 3: capacities of 30 to 75",
  packing: "Bin packing heuristics on sets 1 to 3",
  factor: "Capacity: from a quarter to three times",
  budget: "Budget: what each further tenth of the servers buys",
};

/** @type {[Amount, string][]} */
const amounts = [
  ["radius", "Radii"],
  ["capacity", "Capacities"],
  ["demand", "Demands"],
];

const usualRepeats = 10;

/** @type {(legend: string, boxes: {element: HTMLElement}[]) => HTMLElement} */
const group = (legend, boxes) =>
  el(
    "fieldset",
    null,
    el("legend", null, legend),
    el(
      "div",
      { class: "fields" },
      boxes.map(({ element }) => element),
    ),
  );

/** @param {Plan} plan */
export function titleOf({ name }) {
  return Object.hasOwn(titles, name) ? titles[name] : name;
}

/**
 * The fields that say what to run. They open on an experiment that takes about a minute.
 * @param {Boot} boot
 */
export function planFields(boot) {
  const plans = new Map(boot.plans.map((plan) => [plan.name, plan]));
  const own = ownSweepFields(boot);
  const repeats = numberField({ label: "Repeats (paper: 100)", value: usualRepeats, min: 1, integer: true });
  const seconds = numberField({ label: "Time limit a run (s)", value: 0.5, min: 0.001 });
  const seed = numberField({ label: "Seed", value: 1, min: 0, integer: true });
  const solvers = boot.algorithms.map(({ name, label, caps }) => ({ name, caps, ...checkbox({ label }) }));
  const algorithms = group("Algorithms", solvers);
  const capNote = el("p", { class: "muted small" }, "Only these algorithms can honour a cap.");
  const kept = amounts.map(([amount, label]) => ({ amount, ...checkbox({ label, checked: true }) }));
  const keeping = group("Keep the scenario's own; the others are drawn anew, as is an amount that is varied", kept);
  const reference = selectField({
    label: "Compare with each other one (Wilcoxon test)",
    options: boot.algorithms.map(({ name, label }) => [name, label]),
  });
  const which = selectField({
    label: "Experiment",
    options: [
      ...boot.plans.map((plan) => /** @type {[string, string]} */ ([plan.name, titleOf(plan)])),
      ["own", "Your own sweep"],
    ],
    value: boot.own ? "factor" : undefined,
    onChange: choose,
  });
  const fromFile = el("option", { value: "file" });
  /** @type {typeof solvers} */
  let tickedForCap = [];
  let suggested = "";
  let suggestedRepeats = usualRepeats;

  /** Only an algorithm that takes part can be tested. */
  function offerTicked() {
    const options = [...reference.input.options];
    for (const [i, option] of options.entries()) option.disabled = !takesPart(solvers[i]);
    if (reference.input.selectedOptions[0].disabled) {
      reference.input.value = (options.find(({ disabled }) => !disabled) ?? options[0]).value;
    }
  }

  /** @param {{input: HTMLInputElement, element: HTMLElement}} solver */
  function takesPart({ input, element }) {
    return input.checked && !element.hidden;
  }

  /**
   * Under a cap, only the algorithms that honour it take part. The others keep their ticks for later.
   * @param {boolean} capped
   */
  function allow(capped) {
    if (capped && capNote.hidden) {
      tickedForCap = solvers.filter(({ caps, input }) => caps && !input.checked);
      for (const { input } of tickedForCap) input.checked = true;
    } else if (!capped) for (const { input } of tickedForCap.splice(0)) input.checked = false;
    for (const { caps, element } of solvers) element.hidden = capped && !caps;
    capNote.hidden = !capped;
    offerTicked();
  }

  /** Suggests the plan's algorithms and repeats, unless the last plan had the same: then the person's choice stays. */
  function choose() {
    const plan = plans.get(which.input.value);
    own.element.hidden = plan !== undefined;
    keeping.hidden = !boot.own || which.input.value === fromFile.value;
    const wanted = Math.min(plan?.repeats ?? usualRepeats, usualRepeats);
    if (wanted !== suggestedRepeats && which.input.value !== fromFile.value) repeats.input.value = String(wanted);
    suggestedRepeats = wanted;
    if (!plan || String(plan.solvers) === suggested) return;
    suggested = String(plan.solvers);
    for (const { name, input } of solvers) input.checked = plan.solvers.includes(name);
    if (plan.reference) reference.input.value = plan.reference;
    tickedForCap = [];
    capNote.hidden = false; // so that a cap adds no ticks to the plan's own
  }
  choose();

  return {
    element: el(
      "div",
      { class: "stack" },
      el(
        "div",
        { class: "fields leading" },
        [which, repeats, seconds, seed].map(({ element }) => element),
      ),
      own.element,
      keeping,
      algorithms,
      capNote,
      el("div", { class: "fields wide" }, reference.element),
    ),

    /** A sweep file of the fields, or undefined with the errors shown. */
    read() {
      const keep = boot.own ? kept.filter(({ input }) => input.checked).map(({ amount }) => amount) : [];
      const base = plans.get(which.input.value) ?? own.read(keep);
      const numbers = [repeats.read(), seconds.read(), seed.read()];
      if (!base) return undefined;
      allow(base.sweeps.some(isCapped));
      if (numbers.includes(undefined)) return undefined;
      return {
        ...base,
        sweeps: base.sweeps.map((sweep) => (keeping.hidden ? sweep : { ...sweep, fixed: { ...sweep.fixed, keep } })),
        solvers: solvers.filter(takesPart).map(({ name }) => name),
        reference: reference.input.value,
        repeats: numbers[0],
        timeLimit: `${numbers[1]}s`,
        seed: numbers[2],
      };
    },

    /**
     * Shows a plan that came from a file.
     * @param {string} fileName
     * @param {Checked} checked
     */
    load(fileName, { plan, timeLimitSeconds }) {
      plans.set(fromFile.value, plan);
      fromFile.textContent = `File: ${fileName}`;
      which.input.append(fromFile);
      which.input.value = fromFile.value;
      repeats.input.value = String(plan.repeats);
      seconds.input.value = String(timeLimitSeconds);
      seed.input.value = String(plan.seed);
      suggested = "";
      choose();
    },
  };
}
