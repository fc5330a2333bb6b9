/** @import { App } from "../../core/app.js" */
/** @import { Player } from "./player.js" */
/** @import { Settings } from "./settings.js" */
import { algorithmNamed } from "../../panel/algorithm.js";
import { el } from "../../ui/dom.js";
import { numberField, selectField } from "../../ui/fields.js";
import { commandFor, models, numbers, rates } from "./settings.js";
import { targetControls } from "./target.js";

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
    ],
    onChange: (value) => player.change({ policy: /** @type {Settings["policy"]} */ (value) }),
  });
  const model = selectField({
    label: "Users walk",
    options: models,
    onChange: (value) => player.change({ model: /** @type {Settings["model"]} */ (value) }),
  });
  const rate = selectField({
    label: "Playback speed",
    options: rates.map((ticks) => [String(ticks), `${ticks} ${ticks === 1 ? "tick" : "ticks"}/s`]),
    onChange: (value) => player.change({ rate: Number(value) }),
  });
  const fields = numbers.map(({ key, ...options }) =>
    numberField({
      ...options,
      value: player.settings.get()[key],
      onCommit: (value) => player.change({ [key]: value }),
    }),
  );
  const slow = el("p", { class: "muted small" }, "Each tick waits for the algorithm, up to its time limit.");
  const command = el("code");
  const commandLine = el("p", { class: "muted small" }, "On the command line: ", command);

  function show() {
    const [settings, choice] = [player.settings.get(), app.choice.get()];
    const algorithm = algorithmNamed(app, choice.solver);
    policy.input.options[1].textContent = `Afresh each tick with ${algorithm?.label}`;
    policy.input.value = settings.policy;
    model.input.value = settings.model;
    rate.input.value = String(settings.rate);
    for (const [i, { key }] of numbers.entries()) fields[i].set(settings[key]);
    slow.hidden = settings.policy === "keep" || algorithm?.pace !== "long";
    command.textContent = commandFor(settings, choice, settings.stopAfter || 100);
    commandLine.hidden = choice.solver === "hand";
  }
  player.settings.watch(show, until);
  app.choice.on(show, until);

  const more = el("div", { class: "columns" }, ...fields.map(({ element }) => element));
  return [
    policy.element,
    slow,
    el("div", { class: "columns movement-walk" }, model.element, rate.element),
    targetControls(app, player, until),
    el(
      "details",
      { class: "settings movement-settings" },
      el("summary", null, "Pace, arrivals, seed and length"),
      el("div", { class: "stack" }, more, commandLine),
    ),
  ];
}
