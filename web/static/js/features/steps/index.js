/** @import { App } from "../../core/app.js" */
/** @import { Step, Trace } from "./decision.js" */
import { oneAtATime } from "../../core/repeat.js";
import { nothing } from "../../core/selection.js";
import { Value } from "../../core/signal.js";
import { el } from "../../ui/dom.js";
import { failureIn, refill } from "../../ui/refill.js";
import { describeStep } from "./decision.js";
import { drawStep, layersAt, stepEntries } from "./picture.js";
import { player } from "./player.js";

/** 0 is the sorting, and n the nth user's turn. */
const position = new Value(0);

/** @param {App} app */
export function install(app) {
  app.drawers.add({
    name: "steps",
    label: "Step through MCF",
    group: "explore",
    order: 40,
    render: (until) => render(app, until),
  });
}

/**
 * Opens the drawer on a step.
 * @param {App} app
 * @param {number} step
 */
export function showStep(app, step) {
  position.set(step);
  app.selection.set(nothing);
  app.drawers.open("steps");
  const slider = document.querySelector(".steps-player input");
  if (slider instanceof HTMLElement) slider.focus();
}

/**
 * @param {App} app
 * @param {AbortSignal} until
 */
function render(app, until) {
  const { doc, live, view, choice } = app;
  // The figures then show where the steps are heading.
  if (choice.get().solver !== "mcf" || choice.get().keep) app.choose("mcf");
  choice.on(({ solver, keep }) => (solver !== "mcf" || keep) && app.drawers.close("steps"), until);

  const last = new Value(doc.users.size);
  const { element: controls, playing } = player(position, last, until);
  const decision = el("div", { class: "stack" });
  const spoken = el("p", { class: "visually-hidden", role: "status" });
  /** @type {Promise<Trace> | undefined} */
  let tracing;
  /** @type {Step | undefined} */
  let shown;

  async function show() {
    tracing ??= live.ask("steps.all", {}, until);
    // Asked together, both are about the same scenario.
    /** @type {[Trace, Step]} */
    const [trace, step] = await Promise.all([tracing, live.ask("steps.at", { step: position.get() }, until)]);
    if (until.aborted) return;
    const first = !shown;
    shown = step;
    view.substitute.set(layersAt(app, trace, step.step));
    refill(decision, describeStep(doc, trace, step));
    if (first) controls.closest("details")?.scrollIntoView({ block: "nearest" });
    if (playing.get()) return;
    spoken.textContent = `${step.user ?? ""} ${step.reason}`;
    const user = step.user && doc.users.get(step.user);
    if (user && !app.tools.dragging.get()) view.reveal(user.geometry.coordinates);
  }

  const refresh = oneAtATime(show, { until, failed: failureIn(decision), restMs: 20 });
  doc.changed.on(({ edit }) => {
    tracing = undefined;
    last.set(doc.users.size);
    position.set(edit ? Math.min(position.get(), doc.users.size) : 0);
    refresh();
  }, until);
  position.on(refresh, until);
  playing.on(refresh, until);
  view.addPainter((frame) => shown && drawStep(frame, shown), {
    until,
    legend: () => (shown?.user ? stepEntries : []),
  });
  until.addEventListener("abort", () => {
    view.substitute.set(undefined);
    position.set(0);
  });
  refresh();
  return [controls, decision, spoken];
}
