/** @import { App } from "../../core/app.js" */
import { Value } from "../../core/signal.js";
import { el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { later } from "../../ui/refill.js";
import { Settings } from "./settings.js";

/** Links and lab files hide or offer the drawer by this name. */
const drawer = "advice";

/** @type {[name: import("./settings.js").QuestionName, text: string][]} */
const questions = [
  ["curve", "Which servers should I rent?"],
  ["place", "Where do new servers go?"],
  ["cheapest", "What is the cheapest way to serve these users?"],
  ["outage", "Which outage hurts most?"],
  ["upgrade", "Which upgrade helps most?"],
];

/** @param {App} app */
export function install(app) {
  const settings = new Settings();
  app.drawers.add({
    name: drawer,
    label: "Planning",
    group: "explore",
    order: 30,
    render: (until) => render(app, settings, until),
  });
  app.state.register("planning", {
    capture: () => settings.capture(),
    restore(saved) {
      settings.restore(saved);
      if (settings.get().question && app.drawers.offers(drawer)) app.drawers.open(drawer);
    },
  });
  settings.on(() => app.state.changed.emit());
  app.doc.changed.on(({ edit }) => edit || settings.leaveScenario());
}

/**
 * One question at a time. It stays answered through edits, until it is pressed again or the drawer closes.
 * @param {App} app
 * @param {Settings} settings
 * @param {AbortSignal} until
 */
function render(app, settings, until) {
  const rows = questions.map(([name, text]) => {
    const toggle = () => settings.update({ question: settings.get().question === name ? undefined : name });
    return { name, press: button(text, toggle), answer: el("div", { class: "planning-answer" }) };
  });
  const asked = new Value(settings.get().question);
  settings.on(({ question }) => asked.set(question), until);
  let shown = new AbortController();
  asked.watch((question) => {
    shown.abort();
    shown = new AbortController();
    const { signal } = shown;
    for (const { name, press, answer } of rows) {
      press.setAttribute("aria-pressed", String(name === question));
      const view = () =>
        import("./views.js").then(({ views }) => !signal.aborted && views[name](app, settings, signal));
      fill(answer, name === question && later(view()));
    }
  }, until);
  until.addEventListener("abort", () => {
    shown.abort();
    settings.update({ question: undefined });
  });
  return el(
    "div",
    { class: "choices" },
    rows.map(({ press, answer }) => [press, answer]),
  );
}
