/** @import { Boot, Checked, Plan } from "./types.js" */
import { el } from "../ui/dom.js";
import { checkbox, numberField, selectField } from "../ui/fields.js";
import { ownSweepFields } from "./own-sweep.js";

/** @type {Record<string, string>} */
const titles = {
  set1: "Set 1: 100 to 1,000 users",
  set2: "Set 2: 10% to 100% of the servers",
  set3: "Set 3: capacities of 30 to 75",
  packing: "Bin packing heuristics on sets 1 to 3",
};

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
  const repeats = numberField({ label: "Repeats (paper: 100)", value: 10, min: 1, integer: true });
  const seconds = numberField({ label: "Time limit a run (s)", value: 0.5, min: 0.001 });
  const seed = numberField({ label: "Seed", value: 1, min: 0, integer: true });
  const solvers = boot.algorithms.map(({ name, label }) => ({ name, ...checkbox({ label, onChange: offerTicked }) }));
  const reference = selectField({
    label: "Test against the rest",
    options: boot.algorithms.map(({ name, label }) => [name, label]),
  });
  const which = selectField({
    label: "Experiment",
    options: [
      ...boot.plans.map((plan) => /** @type {[string, string]} */ ([plan.name, titleOf(plan)])),
      ["own", "Your own sweep"],
    ],
    onChange: choose,
  });
  const fromFile = el("option", { value: "file" });
  let suggested = "";

  /** Only an algorithm that takes part can be tested. */
  function offerTicked() {
    const options = [...reference.input.options];
    for (const [i, option] of options.entries()) option.disabled = !solvers[i].input.checked;
    if (reference.input.selectedOptions[0].disabled) {
      reference.input.value = (options.find(({ disabled }) => !disabled) ?? options[0]).value;
    }
  }

  /** Ticks the plan's algorithms, unless the last plan had the same: then the person's choice stays. */
  function choose() {
    const plan = plans.get(which.input.value);
    own.element.hidden = plan !== undefined;
    if (!plan || String(plan.solvers) === suggested) return;
    suggested = String(plan.solvers);
    for (const { name, input } of solvers) input.checked = plan.solvers.includes(name);
    if (plan.reference) reference.input.value = plan.reference;
    offerTicked();
  }
  choose();

  return {
    element: el(
      "div",
      { class: "stack" },
      el(
        "div",
        { class: "fields leading" },
        [which, repeats, seconds, seed, reference].map(({ element }) => element),
      ),
      own.element,
      el(
        "fieldset",
        null,
        el("legend", null, "Algorithms"),
        el(
          "div",
          { class: "fields" },
          solvers.map(({ element }) => element),
        ),
      ),
    ),

    /** A sweep file of the fields, or undefined with the errors shown. */
    read() {
      const base = plans.get(which.input.value) ?? own.read();
      const numbers = [repeats.read(), seconds.read(), seed.read()];
      if (!base || numbers.includes(undefined)) return undefined;
      const ticked = solvers.filter(({ input }) => input.checked).map(({ name }) => name);
      return {
        ...base,
        solvers: ticked,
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
