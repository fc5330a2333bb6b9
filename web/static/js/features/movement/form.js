/** @import { App } from "../../core/app.js" */
/** @import { Player } from "./player.js" */
/** @import { Settings } from "./settings.js" */
import { isPlain } from "../../core/choice.js";
import { algorithmNamed } from "../../panel/algorithm.js";
import { el, fill } from "../../ui/dom.js";
import { checkbox, numberField, selectField } from "../../ui/fields.js";
import { commandFor, following, models, numbers, rates } from "./settings.js";
import { targetControls } from "./target.js";
import { traceControls } from "./trace-controls.js";

/**
 * The settings. Each takes effect at the next tick.
 * @param {App} app
 * @param {Player} player
 * @param {AbortSignal} until
 */
export function form(app, player, until) {
  const policy = selectField({
    label: "Policy",
    options: [
      ["keep", "Keep servers, as in the paper"],
      ["afresh", ""],
      ["fewest", "Most users, then fewest handovers"],
    ],
    onChange: (value) => player.change({ policy: /** @type {Settings["policy"]} */ (value) }),
  });
  const model = selectField({
    label: "Users walk",
    options: [],
    onChange: (value) => player.change({ model: /** @type {Settings["model"]} */ (value) }),
  });
  const rate = selectField({
    label: "Playback speed",
    options: rates.map((ticks) => [String(ticks), `${ticks} ${ticks === 1 ? "tick" : "ticks"}/s`]),
    onChange: (value) => player.change({ rate: Number(value) }),
  });
  const fields = numbers.map(({ key, only: _, ...options }) =>
    numberField({
      ...options,
      value: player.settings.get()[key],
      onCommit: (value) => player.change({ [key]: value }),
    }),
  );
  const withUsers = checkbox({
    label: "The scenario's own users stay too",
    onChange: (checked) => player.change({ withUsers: checked }),
  });
  const summary = el("summary");
  const slow = el("p", { class: "muted small" }, "Each tick waits for its answer, up to the time limit.");
  const command = el("code");
  const commandLine = el("p", { class: "muted small" }, "On the command line: ", command);

  function show() {
    const [settings, choice] = [player.settings.get(), app.choice.get()];
    const algorithm = algorithmNamed(app, choice.solver);
    policy.input.options[1].textContent = `Afresh each tick with ${algorithm?.label}`;
    policy.input.value = settings.policy;
    const kind = player.trace ? "trace" : "walk";
    const ways = [...models, ...(player.stage.recording ? [["recorded", "As recorded"]] : [])];
    if (model.input.length !== ways.length)
      fill(
        model.input,
        ways.map(([value, text]) => el("option", { value }, text)),
      );
    model.input.value = settings.model;
    summary.textContent = kind === "trace" ? "Tick, seed and length" : "Pace, arrivals, seed and length";
    withUsers.element.hidden = kind !== "trace";
    withUsers.input.checked = settings.withUsers;
    rate.input.value = String(settings.rate);
    for (const [i, { key, only }] of numbers.entries()) {
      fields[i].set(settings[key]);
      fields[i].element.hidden = only !== "" && only !== kind;
    }
    slow.hidden = settings.policy === "keep" || (settings.policy === "afresh" && algorithm?.pace !== "long");
    command.textContent = commandFor(settings, choice);
    // The command has neither the page's own algorithms nor planning questions.
    commandLine.hidden = ["hand", "My algorithm"].includes(choice.solver) || !isPlain(following(choice));
  }
  player.settings.watch(show, until);
  app.choice.on(show, until);
  player.forgot.on(show, until);

  const more = el("div", { class: "columns" }, ...fields.map(({ element }) => element));
  return [
    policy.element,
    slow,
    el("div", { class: "columns movement-walk" }, model.element, rate.element),
    targetControls(app, player, until),
    traceControls(app, player, until),
    el(
      "details",
      { class: "settings movement-settings" },
      summary,
      el("div", { class: "stack" }, more, withUsers.element, commandLine),
    ),
  ];
}
