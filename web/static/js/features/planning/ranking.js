/** @import { App } from "../../core/app.js" */
/** @import { Option, Ranking } from "../../types/planning.js" */
/** @import { Settings } from "./settings.js" */
import { Value } from "../../core/signal.js";
import { el, fill } from "../../ui/dom.js";
import { scoreText, signed } from "../../ui/format.js";
import { toast } from "../../ui/toast.js";
import { keepAnswered } from "./asking.js";
import { drawNumbered, numberedEntry, numberedRow, putting, serversIn } from "./marks.js";
import { upgradeForm } from "./upgrade-form.js";

/** @type {(app: App, settings: Settings, until: AbortSignal) => import("../../ui/dom.js").Child} */
export const outageView = (app, _, until) => {
  const words = { mark: "Outage, by harm", none: "No outage that was tried makes the result worse for certain." };
  return ranked(app, (signal) => app.live.ask("advice.outage", {}, signal), words, until).element;
};

/** @type {typeof outageView} */
export const upgradeView = (app, _, until) => {
  const words = { mark: "Upgrade, by gain", none: "No upgrade that was tried makes the result better for certain." };
  const form = upgradeForm(app.doc, () => answer.again(0), until);
  const answer = ranked(app, (signal) => app.live.ask("advice.upgrade", form.read(), signal), words, until);
  return [form.element, answer.element];
};

/**
 * @param {App} app
 * @param {(signal: AbortSignal) => Promise<Ranking>} ask
 * @param {{mark: string, none: string}} words
 * @param {AbortSignal} until
 */
function ranked(app, ask, words, until) {
  const { doc, live, view, choice } = app;
  const body = el("div", { class: "stack", tabindex: -1 });
  const pointedAt = new Value(0);
  const figures = () =>
    JSON.stringify([live.result?.stats?.allocated, live.result?.stats?.serversUsed, live.result?.proof]);
  let askedAgainst = "";

  /** @param {Option} option */
  function apply({ title, edit }) {
    const servers = serversIn(edit);
    body.closest("details")?.querySelector("summary")?.focus({ preventScroll: true });
    if (!doc.apply(putting(servers))) return;
    toast(`Applied: ${title}. Undo takes it back.`);
    view.reveal(servers[0].geometry.coordinates);
  }

  /** @param {Ranking} ranking */
  function show({ before, options, method, caveats }) {
    pointedAt.set(0);
    const rows = options.map((option, index) =>
      numberedRow(
        index,
        (at) => pointedAt.set(at),
        describe(option),
        el("button", { type: "button", "aria-label": `Apply: ${option.title}`, onclick: () => apply(option) }, "Apply"),
      ),
    );
    fill(
      body,
      rows.length > 0 ? el("ol", { class: "planning-options" }, rows) : el("p", { class: "small" }, words.none),
      caveats.map((text) => el("p", { class: "notice warning" }, text)),
      el("p", { class: "muted small" }, method, ` Without a change: ${scoreText(before)}.`),
    );
  }

  /** @param {AbortSignal} signal */
  function askNow(signal) {
    askedAgainst = figures();
    return ask(signal);
  }
  const answer = keepAnswered(app, { ask: askNow, show, body }, until);
  choice.on(() => answer.again(), until);
  // A search may improve the panel's figures, and the ranking is against those.
  live.updated.on(() => figures() === askedAgainst || answer.again(), until);
  pointedAt.on(() => view.invalidate(), until);
  const servers = () => answer.current()?.options.flatMap(({ edit }) => serversIn(edit)) ?? [];
  view.addPainter((frame) => drawNumbered(frame, servers(), pointedAt.get()), {
    until,
    legend: () => (servers().length > 0 ? [numberedEntry(words.mark)] : []),
  });
  return answer;
}

/** @param {Option} option */
function describe({ title, after, unproven, change, atLeast }) {
  /**
   * @param {number} amount
   * @param {string} noun
   * @param {number} better the sign of a change for the better
   */
  const effect = (amount, noun, better) =>
    amount !== 0 &&
    el(
      "span",
      { class: "change", "data-way": better === 0 ? "neutral" : amount * better > 0 ? "better" : "worse" },
      `${signed(amount)} ${noun}${Math.abs(amount) === 1 ? "" : "s"}${atLeast ? " or more" : ""}`,
    );
  // Users come first, so a server fewer is no good news when they are lost.
  const effects = [
    effect(change.allocated, "user", 1),
    effect(change.serversUsed, "server", change.allocated ? 0 : -1),
  ];
  return el(
    "div",
    null,
    el("div", null, title),
    el("div", { class: "row" }, effects),
    el("div", { class: "muted small planning-after" }, scoreText(after), unproven && ", best so far"),
  );
}
