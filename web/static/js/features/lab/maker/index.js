/** @import { LabFile } from "../../../classroom/types.js" */
/** @import { Kind as GoalKind } from "../../../types/lab.js" */
/** @import { App } from "../../../core/app.js" */
import { openClass, readLab, saveLab } from "../../../classroom/api.js";
import { keepOwnLab, recall, remember } from "../../../classroom/memory.js";
import { action, confirmFirst, labFileButton } from "../../../classroom/parts.js";
import { isServer } from "../../../core/document.js";
import { withProperties } from "../../../core/edit.js";
import { openDialog } from "../../../ui/dialog.js";
import { el, fill } from "../../../ui/dom.js";
import { button, numberField } from "../../../ui/fields.js";
import { count } from "../../../ui/format.js";
import { getJSON, messageOf } from "../../../ui/http.js";
import { group, textField } from "./bound.js";
import { rulesForm } from "./rules.js";
import { newStep, stepsForm } from "./steps.js";

const slot = "lab-draft";

/** @param {App} app */
export function makerDrawer(app) {
  return [
    el("p", { class: "muted" }, "Turn the scenario on the map into an exercise, with steps that the server checks."),
    action("Open the lab maker", async () => openMaker(app, await getJSON("/api/v1/labs/goals"))),
  ];
}

/**
 * @param {App} app
 * @returns {LabFile}
 */
function blank({ doc }) {
  return { euaLab: 1, title: doc.header.eua.name, rules: { algorithms: ["mcf"], moveUsers: true }, steps: [newStep()] };
}

/**
 * The map's scenario, less an allocation by hand, which would give students the teacher's answer.
 * @param {App} app
 */
function scenarioFor({ doc }) {
  const scenario = doc.own();
  const features = scenario.features.map((f) => (isServer(f) ? f : withProperties(f, { byHand: undefined })));
  return { ...scenario, features };
}

/**
 * How students' draws differ. A file can say more, which is kept.
 * @param {LabFile} draft
 */
function variantsForm(draft) {
  /** @type {(key: "jitter" | "leaveOut", label: string) => HTMLElement} */
  function amount(key, label) {
    /** @param {number} value */
    function onCommit(value) {
      const variants = { ...draft.variants, [key]: value || undefined };
      draft.variants = Object.values(variants).some(Boolean) ? variants : undefined;
    }
    return numberField({ label, value: draft.variants?.[key] ?? 0, min: 0, integer: key === "leaveOut", onCommit })
      .element;
  }
  const fields = [amount("jitter", "Move users by up to (metres)"), amount("leaveOut", "Leave out up to (users)")];
  return group("If a class has variants on", el("div", { class: "columns" }, fields), "lab-variants");
}

/**
 * The draft is the lab's file without its scenario, and outlasts the dialog and the page.
 * @param {App} app
 * @param {GoalKind[]} kinds
 */
function openMaker(app, kinds) {
  /** @type {LabFile} */
  let draft = recall(slot) ?? blank(app);
  const form = el("div", { class: "stack lab-maker" });
  const problem = el("div", { role: "alert" });
  /** @param {unknown} error */
  const complain = (error) => fill(problem, el("p", { class: "notice error sentence" }, messageOf(error)));
  const keep = () => remember(slot, draft);
  for (const type of ["input", "change", "click"]) form.addEventListener(type, keep);

  /** @param {LabFile} lab */
  function edit({ scenario, ...lab }) {
    if (scenario && !app.open(scenario)) return;
    draft = lab;
    keep();
    fill(problem);
    const size = `${count(app.doc.users.size, "user")} and ${count(app.doc.servers.size, "server")}`;
    fill(
      form,
      el(
        "p",
        { class: "muted" },
        `Students start from the map as it is now, with ${size}. Your draft is kept if you close this to change it.`,
      ),
      textField(draft, "title", "Title"),
      textField(draft, "intro", "Introduction (Markdown)", 3),
      rulesForm(app, draft.rules),
      variantsForm(draft),
      stepsForm({ app, kinds }, draft.steps),
      textField(draft, "notes", "Teacher's notes (Markdown; students never see them)", 3),
    );
  }

  /**
   * @param {string} label
   * @param {(lab: LabFile) => unknown} use gets the lab once the server has accepted it
   * @param {"" | "primary"} [style]
   */
  function finishWith(label, use, style) {
    async function run() {
      fill(problem);
      const invalid = form.querySelector("[aria-invalid=true]");
      if (invalid instanceof HTMLElement) return invalid.focus();
      await use(await readLab(JSON.stringify({ ...draft, scenario: scenarioFor(app) }), { audit: true }));
    }
    return action(label, run, style, complain);
  }

  /** @param {LabFile} lab */
  function tryOut(lab) {
    keepOwnLab(lab);
    window.open("/labs/own");
  }

  const clear = () =>
    confirmFirst("Clear the draft?", "Its text and steps are lost.", "Clear", async () => edit(blank(app)));
  const uses = [
    finishWith("Open a class", (lab) => openClass({ lab }, lab.title), "primary"),
    finishWith("Try it", tryOut),
    finishWith("Save as a file", saveLab),
  ];
  const sources = [labFileButton(edit, complain), button("Clear", clear, "danger")];
  const rows = [uses, sources].map((buttons) => el("div", { class: "row" }, buttons));
  edit(draft);
  const foot = el("div", { class: "stack lab-maker-foot" }, problem, el("div", { class: "row apart" }, rows));
  openDialog("Make a lab", [form, foot], { wide: true });
}
