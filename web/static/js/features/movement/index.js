/** @import { App } from "../../core/app.js" */
import { el, fill } from "../../ui/dom.js";
import { download, fileStem } from "../../ui/download.js";
import { button } from "../../ui/fields.js";
import { count, number } from "../../ui/format.js";
import { icon, icons } from "../../ui/icons.js";
import { charts } from "./charts.js";
import { form } from "./form.js";
import { Player } from "./player.js";
import { defaults, usableSettings } from "./settings.js";
import { addTargetTool } from "./target.js";

/**
 * Users who walk, arrive and leave, and what following them costs.
 * @param {App} app
 */
export function install(app) {
  const player = new Player(app);
  addTargetTool(app, player);
  app.drawers.add({
    name: "movement",
    label: "Movement",
    group: "explore",
    order: 60,
    render(until) {
      until.addEventListener("abort", () => player.pause());
      return [transport(player, until), form(app, player, until), charts(player, until), saver(app, player, until)];
    },
  });
  app.shortcuts.add({
    keys: ["p"],
    label: "Play or pause movement",
    run() {
      if (!app.drawers.offers("movement")) return false;
      app.drawers.open("movement");
      return toggle(player);
    },
  });
  player.settings.on(() => app.state.changed.emit());
  app.state.register("movement", {
    capture() {
      const settings = player.settings.get();
      return JSON.stringify(settings) === JSON.stringify(defaults) ? undefined : settings;
    },
    restore: (saved) => player.settings.set(usableSettings(saved)),
  });
}

/** @param {Player} player */
function toggle(player) {
  if (player.playing.get()) player.pause();
  else player.play();
}

/**
 * @param {Player} player
 * @param {AbortSignal} until
 */
function transport(player, until) {
  const play = button("", () => toggle(player), "primary");
  const step = button([icon(icons.next), "Step"], () => player.step());
  const reset = button([icon(icons.previous), "Reset"], () => player.reset());
  const clock = el("p", { class: "muted small movement-clock", role: "status" });
  function tell() {
    // Ten announcements a second would drown a screen reader.
    clock.setAttribute("aria-live", player.playing.get() ? "off" : "polite");
    clock.textContent = progressOf(player);
  }
  player.playing.watch((playing) => {
    fill(play, icon(playing ? icons.pause : icons.play), playing ? "Pause" : "Play");
    tell();
  }, until);
  player.progressed.on(tell, until);
  return [el("div", { class: "movement-transport" }, play, step, reset), clock];
}

/** @param {Player} player */
function progressOf({ run, earlier }) {
  if (!run && earlier.length > 0) return "Back at the start. Play the same walk under another policy to compare.";
  if (!run) return "Let users walk, and see what following them costs.";
  const { samples, handoversSoFar } = run.series;
  const last = samples.at(-1);
  if (!last) return "Waiting for the algorithm's answer to start from…";
  const time = `${Math.floor(last.seconds / 60)} min ${Math.floor(last.seconds % 60)} s`;
  return `Tick ${number(last.tick)} · ${time} · ${count(handoversSoFar[last.tick], "handover")}`;
}

/**
 * @param {App} app
 * @param {Player} player
 * @param {AbortSignal} until
 */
function saver({ doc }, player, until) {
  const newest = () => (player.run && player.run.series.ticks > 0 ? player.run.series : player.earlier.at(-1));
  const save = button([icon(icons.download), "Series as CSV"], () => {
    const { name, source = "" } = doc.header.eua;
    const series = newest();
    if (series) download(`${fileStem(name)}-run-${series.number}.csv`, series.toCSV(source), "text/csv");
  });
  const show = () => (save.hidden = !newest());
  player.progressed.on(show, until);
  show();
  return save;
}
