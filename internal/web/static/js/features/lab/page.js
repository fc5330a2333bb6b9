/** @import { Rules, Sheet } from "../../classroom/types.js" */
/** @import { App } from "../../core/app.js" */
/** @import { Frame } from "../../map/scene.js" */
import { isServer } from "../../core/document.js";
import { algorithmNamed } from "../../panel/algorithm.js";
import { byId, el } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { number } from "../../ui/format.js";
import { toast } from "../../ui/toast.js";
import { guardOf } from "./guard.js";

const mostAmountLabels = 40;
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
  const guard = guardOf(app.doc, sheet);
  app.doc.guards.push(({ edit }) => {
    if (edit) return guard(edit);
    return resetting ? undefined : "A lab keeps its own scenario.";
  });
  byId("algorithm").after(algorithmSwitch(app, sheet.rules.algorithms));
  if (!readOnly) app.started.on(() => guardChoice(app, sheet.rules.algorithms));
  app.view.addPainter(drawAmounts);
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
  const offered = {
    "add-user": addUsers,
    crowd: addUsers,
    "add-server": addServers,
    erase: addUsers || addServers,
    edit: moveUsers || demand || addUsers || moveServers || capacity || radius || switchServers || addServers,
    "by-hand": rules.algorithms.includes("hand"),
    ...Object.fromEntries(
      ["steps", "compare", "advice", "movement"].map((name) => [name, rules.tools?.includes(name)]),
    ),
  };
  const never = ["algorithm", "scenario", "generate", "import", "share", "run-link", "hint"];
  return [...never, ...Object.entries(offered).flatMap(([name, shown]) => (shown ? [] : [name]))];
}

/**
 * @param {App} app
 * @param {string[]} allowed
 */
function algorithmSwitch(app, allowed) {
  /** @param {string} solver */
  function choose(solver) {
    if (solver === "hand") app.drawers.open("by-hand");
    else app.drawers.close("by-hand");
    app.choice.set({ ...app.choice.get(), solver, keep: undefined });
  }
  const buttons = allowed.map((name) => button(algorithmNamed(app, name)?.label ?? name, () => choose(name)));
  const about = el("p", { class: "muted small" });
  app.choice.watch(({ solver }) => {
    for (const [i, name] of allowed.entries()) buttons[i].setAttribute("aria-pressed", String(name === solver));
    about.textContent = algorithmNamed(app, solver)?.about ?? "";
  });
  app.doc.locked.watch((reason) => {
    for (const option of buttons) option.disabled = reason !== "";
  });
  const options = el("div", { class: "row" }, buttons);
  return el("section", { id: "lab-algorithm", class: "stack", "aria-label": "The lab's algorithms" }, options, about);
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

/**
 * Writes each demand and capacity under its name, while there are few enough to work out by hand.
 * @param {Frame} frame
 */
function drawAmounts({ context, projection, doc, colours, serverSize, userSize }) {
  if (doc.servers.size + doc.users.size > mostAmountLabels) return;
  const alike = new Set([...doc.users.values()].map(({ properties }) => String(properties.demand))).size === 1;
  Object.assign(context, { textBaseline: "middle", lineJoin: "round", lineWidth: 3, strokeStyle: colours.halo });
  for (const feature of [...doc.servers.values(), ...(alike ? [] : doc.users.values())]) {
    const at = feature.geometry.coordinates;
    const [amounts, gap] = isServer(feature)
      ? [feature.properties.capacity, serverSize + 5]
      : [feature.properties.demand, userSize(feature) + 6];
    const text = amounts.map((amount) => number(amount)).join(" · ");
    context.font = "600 11px system-ui, Inter, sans-serif";
    context.fillStyle = isServer(feature) ? colours.server : colours.label;
    context.strokeText(text, projection.x(at) + gap, projection.y(at) + 13);
    context.fillText(text, projection.x(at) + gap, projection.y(at) + 13);
  }
}
