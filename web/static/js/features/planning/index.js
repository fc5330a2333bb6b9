/** @import { App } from "../../core/app.js" */
/** @import { Advice } from "./ranking.js" */
import { latestOnly } from "../../core/repeat.js";
import { Value } from "../../core/signal.js";
import { el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { failureIn } from "../../ui/refill.js";
import { toast } from "../../ui/toast.js";
import { drawOptions, ranking } from "./ranking.js";
import { upgradeForm } from "./upgrade.js";

const questions = [
  { name: "outage", text: "Which outage hurts most?", none: "No outage that was tried makes the result worse." },
  {
    name: "upgrade",
    text: "Which upgrade helps most?",
    none: "No such upgrade that was tried makes the result better.",
  },
  {
    name: "site",
    text: "Where would one more server help most?",
    none: "No site that was tried makes the result better.",
  },
];

/** @param {App} app */
export function install(app) {
  app.drawers.add({
    name: "advice",
    label: "Advice",
    group: "explore",
    order: 30,
    render: (until) => render(app, until),
  });
}

/**
 * The chosen question stays answered through edits, until it is pressed again.
 * @param {App} app
 * @param {AbortSignal} until
 */
function render(app, until) {
  const { doc, live, view, choice } = app;
  const asked = new Value(/** @type {typeof questions[number] | undefined} */ (undefined));
  const pointedAt = new Value(0);
  const status = el("p", { class: "muted small advice-status", role: "status" });
  const answer = el("div", { class: "stack advice-answer" });
  const upgrade = upgradeForm(doc, () => ask(0), until);
  const buttons = questions.map((each) => button(each.text, () => asked.set(asked.get() === each ? undefined : each)));
  /** Only while it is about the scenario as it is. @type {Advice | undefined} */
  let advice;
  /** Only the answer to a press is scrolled to, not one that follows an edit. */
  let awaited = false;

  /** @param {AbortSignal} signal */
  async function solve(signal) {
    const question = asked.get();
    if (!question) return;
    /** @type {Advice} */
    const answered = await live.ask(
      `advice.${question.name}`,
      question.name === "upgrade" ? upgrade.read() : {},
      signal,
    );
    advice = answered;
    answer.inert = false;
    pointedAt.set(0);
    status.textContent = answered.options.length > 0 ? `Solved again with ${answered.label}:` : question.none;
    fill(answer, ranking(answered, { apply, point: (index) => pointedAt.set(index) }));
    if (awaited) answer.firstElementChild?.scrollIntoView({ block: "nearest" });
    awaited = false;
    view.invalidate();
  }

  /** @param {unknown} error */
  function failed(error) {
    answer.inert = false;
    status.textContent = "";
    failureIn(answer)(error);
  }
  const solveSoon = latestOnly(solve, { until, failed });

  /** @param {number} [pauseMs] */
  function ask(pauseMs) {
    advice = undefined;
    answer.inert = true;
    status.textContent = asked.get() ? "Solving again for each candidate…" : "";
    solveSoon(pauseMs);
    view.invalidate();
  }

  /** @param {Advice["options"][number]} option */
  function apply({ title, edit }) {
    const question = asked.get();
    if (!question || !doc.apply(edit)) return;
    toast(`Applied: ${title}. Undo takes it back.`, "good");
    view.reveal(edit.servers.put[0].feature.geometry.coordinates);
    buttons[questions.indexOf(question)].focus({ preventScroll: true });
  }

  asked.watch((question) => {
    for (const [i, each] of questions.entries()) buttons[i].setAttribute("aria-pressed", String(each === question));
    upgrade.element.hidden = question?.name !== "upgrade";
    fill(answer);
    awaited = true;
    ask(0);
  }, until);
  doc.changed.on(() => ask(), until);
  choice.on(() => ask(), until);
  pointedAt.on(() => view.invalidate(), until);
  view.addPainter((frame) => advice && drawOptions(frame, advice, pointedAt.get()), { until });
  return [el("div", { class: "choices" }, buttons), upgrade.element, status, answer];
}
