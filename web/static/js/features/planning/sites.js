/** @import { App } from "../../core/app.js" */
/** @import { Position } from "../../core/types.js" */
/** @import { SitePlan } from "../../types/planning.js" */
/** @import { Settings } from "./settings.js" */
import { choiceOf, isCapped } from "../../core/choice.js";
import { Value } from "../../core/signal.js";
import { el } from "../../ui/dom.js";
import { numberField } from "../../ui/fields.js";
import { count } from "../../ui/format.js";
import { keyedButton, refill } from "../../ui/refill.js";
import { toast } from "../../ui/toast.js";
import { keepAnswered } from "./asking.js";
import {
  candidateEntry,
  chosenEntry,
  drawCandidates,
  drawChosen,
  drawNumbered,
  numberedEntry,
  numberedRow,
  putting,
  serversIn,
} from "./marks.js";
import { mostNewServers } from "./settings.js";
import { siteForm } from "./site-form.js";
import { planText, planVerdict } from "./words.js";

const usualCount = 3;

/** @type {(app: App, settings: Settings, until: AbortSignal) => import("../../ui/dom.js").Child} */
export const placeView = (app, settings, until) => {
  const wanted = () => settings.get().count ?? usualCount;
  const field = numberField({
    label: "New servers to place",
    value: wanted(),
    min: 1,
    max: mostNewServers,
    integer: true,
    onCommit: (count) => settings.update({ count }),
  });
  return [field.element, siteForm(app, settings, until), planned(app, settings, () => ({ count: wanted() }), until)];
};

/**
 * "These users" are taken over from the selection, which is then free for other things.
 * @type {typeof placeView}
 */
export const cheapestView = (app, settings, until) => {
  const { doc, selection, view } = app;
  const users = () => settings.get().users?.filter((id) => doc.users.has(id)) ?? [];
  const whom = el("p", { class: "small" });
  function takeSelection() {
    settings.update({ users: selection.get().users });
    selection.set({ servers: [], users: [] });
  }
  function describe() {
    const [chosen, selected] = [users().length, selection.get().users.length];
    const link = { class: "link" };
    refill(
      whom,
      chosen > 0 ? `To serve: ${count(chosen, "chosen user")}, and all who are served now. ` : "To serve: everyone. ",
      selected > 0 && [keyedButton("take", `Ask about the ${selected} selected`, takeSelection, link), " "],
      chosen > 0 && keyedButton("all", "Serve everyone", () => settings.update({ users: undefined }), link),
      chosen + selected === 0 && "Select users on the map to ask about them.",
    );
  }
  if (selection.get().users.length > 0) takeSelection();
  selection.on(describe, until);
  settings.watch(describe, until);
  doc.changed.on(describe, until);
  view.addPainter((frame) => drawChosen(frame, users()), {
    until,
    level: "under",
    legend: () => (users().length > 0 ? [chosenEntry] : []),
  });
  return [whom, siteForm(app, settings, until), planned(app, settings, () => ({ users: users() }), until)];
};

/**
 * @param {App} app
 * @param {Settings} settings
 * @param {() => {count?: number, users?: string[]}} goal
 * @param {AbortSignal} until
 */
function planned(app, settings, goal, until) {
  const { doc, live, view, choice } = app;
  const body = el("div", { class: "stack" });
  const pointedAt = new Value(-1);

  /** The plan's figures are Optimal's, without any cap, so the map switches to that. */
  function apply() {
    const plan = answer.current();
    if (!plan || !doc.apply(putting(serversIn(plan.edit)))) return;
    choice.set(choiceOf("optimal", choice.get(), false));
    toast(`Added ${count(plan.sites.length, "server")}, and switched to Optimal. Undo takes them back.`);
    settings.update({ question: undefined });
  }

  /**
   * @param {SitePlan} plan
   * @param {boolean} searching
   */
  function show(plan, searching) {
    const { tone, badge, text } = planVerdict(plan, searching);
    const rows = plan.sites.map(({ title, stacked, users }, index) =>
      numberedRow(
        index,
        (at) => pointedAt.set(at),
        el("span", { class: stacked ? "planning-stacked" : undefined }, title),
        el("span", { class: "muted" }, count(users, "user")),
      ),
    );
    refill(
      body,
      el("p", { class: "small planning-summary" }, planText(plan, Boolean(goal().users?.length))),
      plan.candidates.length > 0 &&
        el("p", { class: "small" }, el("span", { class: `badge ${tone}` }, badge), ` ${text}`),
      rows.length > 0 && [
        keyedButton("apply", `Add ${count(rows.length, "server")}`, apply, { class: "primary" }),
        el("ol", { class: "planning-options" }, rows),
      ],
      plan.candidates.length > 0 &&
        el(
          "p",
          { class: "muted small" },
          plan.method,
          ` Existing servers cost nothing${isCapped(choice.get()) ? ", and the cap on the map does not apply" : ""}.`,
        ),
    );
  }

  /** @type {(signal: AbortSignal, onProgress: (partial: SitePlan) => void) => Promise<SitePlan>} */
  const ask = (signal, onProgress) => {
    const { size, file } = settings.get();
    const args = { ...goal(), ...size, sites: file?.sites, timeLimitMs: choice.get().timeLimitMs };
    return live.ask("planning.sites", args, signal, onProgress);
  };
  const answer = keepAnswered(app, { ask, show, body }, until);
  settings.on(() => answer.again(), until);
  pointedAt.on(() => view.invalidate(), until);
  view.addPainter(
    (frame) => {
      const plan = answer.current();
      if (!plan) return;
      drawCandidates(frame, /** @type {Position[]} */ (plan.candidates));
      drawNumbered(frame, serversIn(plan.edit), pointedAt.get());
    },
    {
      until,
      legend: () => (answer.current()?.candidates.length ? [candidateEntry, numberedEntry("Chosen site")] : []),
    },
  );
  return answer.element;
}
