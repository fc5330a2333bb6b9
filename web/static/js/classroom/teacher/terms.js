// Setting a lab: which one, when, and what hints and mistakes cost.

/** @import { Terms } from "../../types/classroom.js" */
/** @import { Listing } from "../../types/labroutes.js" */
/** @import { LabFile, LabRef } from "../types.js" */
import { el, fill } from "../../ui/dom.js";
import { checkbox, field, numberField, selectField } from "../../ui/fields.js";
import { getJSON } from "../../ui/http.js";
import { recall } from "../memory.js";
import { labFileButton } from "../parts.js";
import { fromLocalField, toLocalField } from "../wording.js";

/**
 * @param {string} label
 * @param {string | undefined} time
 */
export function timeField(label, time) {
  const { element, input } = field(label, el("input", { type: "datetime-local", value: toLocalField(time) }));
  function read() {
    // Half a time reads as none.
    if (input.validity.badInput) throw new Error(`${label}: give both the day and the time.`);
    return fromLocalField(input.value);
  }
  return { element, read };
}

/** @param {Terms} terms */
export function termsFields(terms) {
  const [opens, closes] = [timeField("Opens", terms.opens), timeField("Closes", terms.closes)];
  const variants = checkbox({ label: "Give each student a variant", checked: terms.variants });
  const varying = el("p", { class: "small muted" });
  /** @type {(label: string, value?: number) => ReturnType<typeof numberField>} */
  const cost = (label, value = 0) => numberField({ label, value, min: 0, max: 100 });
  const costs = [
    cost("Each hint", terms.hintCost),
    cost("Each wrong answer", terms.wrongCost),
    cost("Being late", terms.lateCost),
  ];
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const times = `Both are optional, and in your time zone (${zone}). Students see them in theirs. Steps passed after closing are marked late.`;
  return {
    element: [
      el("div", { class: "time-fields" }, opens.element, closes.element),
      el("p", { class: "small muted" }, times),
      el("div", null, variants.element, varying),
      el(
        "fieldset",
        { class: "cost-fields" },
        el("legend", null, "Percentage taken off a step's points for"),
        costs.map(({ element }) => element),
      ),
    ],
    /** @param {boolean} varies */
    describe(varies) {
      const differs = varies
        ? "Each gets their own map, with its own answers, and options in their own order."
        : "This lab has one map, so only the order of options differs.";
      varying.textContent = `${differs} Whoever has begun keeps what they have.`;
    },
    /** @returns {Terms} */
    read() {
      const [hintCost, wrongCost, lateCost] = costs.map(({ read }) => read());
      if ([hintCost, wrongCost, lateCost].includes(undefined)) throw new Error("A cost is a number from 0 to 100.");
      return {
        opens: opens.read(),
        closes: closes.read(),
        variants: variants.input.checked,
        hintCost,
        wrongCost,
        lateCost,
      };
    },
  };
}

/**
 * A choice among the built-in labs and the teacher's own, with its terms.
 * @param {Terms} terms
 * @param {string[]} [taken] titles that the course has, so that the next lab is offered
 */
export async function taskFields(terms, taken = []) {
  /** @type {Listing[]} */
  const builtin = await getJSON("/api/v1/labs");
  /** @type {{title: string, varies: boolean, ref: LabRef}[]} */
  const labs = builtin.map(({ id, title, varies }) => ({ title, varies, ref: { id } }));
  const fields = termsFields(terms);
  const [choice, problem] = [el("div"), el("div", { role: "alert" })];
  let chosen = Math.max(
    0,
    labs.findIndex(({ title }) => !taken.includes(title)),
  );

  /** @param {LabFile} lab */
  const offer = (lab) =>
    labs.push({ title: `Your own: ${lab.title}`, varies: Boolean(lab.variants), ref: { lab } }) - 1;
  /** @param {number} index */
  function choose(index) {
    chosen = index;
    fields.describe(labs[chosen].varies);
    fill(problem);
  }
  /** @param {number} index */
  function list(index) {
    /** @type {[string, string][]} */
    const options = labs.map(({ title }, i) => [String(i), title]);
    fill(
      choice,
      selectField({ label: "Lab", options, value: String(index), onChange: (i) => choose(Number(i)) }).element,
    );
    choose(index);
  }

  const own = recall("own-lab");
  if (own) offer(own);
  list(chosen);
  const load = labFileButton(
    (lab) => list(offer(lab)),
    (refusal) => fill(problem, el("p", { class: "notice error" }, refusal)),
  );
  return {
    element: [el("div", { class: "lab-choice-row" }, choice, load), problem, fields.element],
    read: () => ({ ...labs[chosen].ref, terms: fields.read() }),
  };
}
