/** @import { Rules, Sheet } from "../../types/lab.js" */
/** @import { App } from "../../core/app.js" */
import { algorithmNamed } from "../../panel/algorithm.js";
import { byId, el } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { toast } from "../../ui/toast.js";
import { guardOf, offersOf } from "./guard.js";
import { amountNotes, drawSpareSites } from "./marks.js";

/** The lab's own scenario is the only one that may replace the map. */
let resetting = false;

/**
 * Takes away the controls that a lab has no use for, and guards the rest.
 * @param {App} app
 * @param {Sheet} sheet
 * @param {boolean} readOnly
 */
export function fitPage(app, sheet, readOnly) {
  app.controls.hide(withheld(readOnly ? { algorithms: [] } : sheet.rules));
  // A new user with the id of an erased one would pass for that user, moved.
  for (const { id } of sheet.scenario.features) app.doc.reservedIds.add(id);
  app.mayChange = offersOf(sheet);
  const guard = guardOf(app.doc, sheet);
  app.doc.guards.push(({ edit }) => {
    if (edit) return guard(edit);
    return resetting ? undefined : "A lab keeps its own scenario.";
  });
  byId("algorithm").after(algorithmSwitch(app, sheet.rules.algorithms));
  if (!readOnly) app.started.on(() => guardChoice(app, sheet.rules.algorithms));
  app.view.addPainter(drawSpareSites, { level: "under" });
  app.view.noteOf = amountNotes(sheet.scenario);
  for (const link of document.querySelectorAll(".site-nav a")) {
    link.ariaCurrent = link.getAttribute("href") === "/labs" ? "page" : null;
  }
  // Beside the sheet the map is narrow, and the legend would lie on a part of the puzzle.
  byId("legend").classList.remove("floating");
  byId("drawers").after(byId("legend"));
}

/**
 * Puts the map back as the lab opened it, as one undo step.
 * @param {App} app
 * @param {Sheet} sheet
 */
export function resetMap(app, sheet) {
  resetting = true;
  if (app.open(sheet.scenario)) toast("The map is as the lab opened it. Undo brings your changes back.");
  resetting = false;
}

/** @param {Rules} rules */
function withheld(rules) {
  const { moveUsers, demand, addUsers, moveServers, capacity, radius, switchServers, addServers } = rules;
  const edit = [
    moveUsers,
    demand,
    addUsers,
    moveServers,
    capacity,
    radius,
    switchServers,
    addServers,
    rules.price,
  ].some(Boolean);
  const offered = {
    select: edit,
    box: edit,
    "add-user": addUsers,
    crowd: addUsers,
    "add-server": addServers,
    erase: addUsers || addServers,
    edit,
    "by-hand": rules.algorithms.includes("hand"),
    ...Object.fromEntries(
      ["steps", "compare", "advice", "movement"].map((name) => [name, rules.tools?.includes(name)]),
    ),
  };
  const never = ["algorithm", "scenario", "generate", "import", "share", "hint"];
  return [...never, ...Object.entries(offered).flatMap(([name, shown]) => (shown ? [] : [name]))];
}

/**
 * @param {App} app
 * @param {string[]} allowed
 */
function algorithmSwitch(app, allowed) {
  const buttons = allowed.map((name) => button(algorithmNamed(app, name)?.label ?? name, () => app.choose(name)));
  const about = el("p", { class: "muted small" });
  app.choice.watch(({ solver }) => {
    for (const [i, name] of allowed.entries()) buttons[i].setAttribute("aria-pressed", String(name === solver));
    about.textContent = algorithmNamed(app, solver)?.about ?? "";
  });
  app.doc.locked.watch((reason) => {
    for (const option of buttons) option.disabled = reason !== "";
  });
  const options = el("div", { class: "switch" }, buttons);
  return el("section", { id: "lab-algorithm", "aria-label": "The lab's algorithms" }, options, about);
}

/**
 * Other tools and shortcuts choose algorithms too.
 * @param {App} app
 * @param {string[]} allowed
 */
function guardChoice(app, allowed) {
  let accepted = app.choice.get();
  app.choice.on((choice) => {
    const forbidden = !allowed.includes(choice.solver) && "This lab does not allow that algorithm.";
    const reason = choice.solver !== accepted.solver && (app.doc.locked.get() || forbidden);
    if (!reason) {
      accepted = choice;
      return;
    }
    toast(reason, "warning");
    // After the other listeners, or they would hear of the refused choice last.
    queueMicrotask(() => app.choice.set(accepted));
  });
}
