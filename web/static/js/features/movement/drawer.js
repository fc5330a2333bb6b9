/** @import { App } from "../../core/app.js" */
/** @import { Player } from "./player.js" */
import { el, fill } from "../../ui/dom.js";
import { download, fileStem } from "../../ui/download.js";
import { button } from "../../ui/fields.js";
import { count, number } from "../../ui/format.js";
import { icon, icons } from "../../ui/icons.js";
import { toastError } from "../../ui/toast.js";
import { charts } from "./charts.js";
import { elapsed } from "./clock.js";
import { comparer } from "./comparison.js";
import { form } from "./form.js";
import { timeline } from "./timeline.js";

/**
 * @param {App} app
 * @param {Player} player
 * @param {AbortSignal} until
 */
export function drawer(app, player, until) {
  return [
    transport(player, until),
    form(app, player, until),
    comparer(app, player, until),
    charts(player, until),
    saver(app, player, until),
  ];
}

/**
 * @param {Player} player
 * @param {AbortSignal} until
 */
function transport(player, until) {
  const play = button("", () => player.toggle(), "primary");
  const step = button([icon(icons.next), "Step"], () => player.step());
  const reset = button([icon(icons.previous), "Reset"], () => player.reset());
  const clock = el("p", { class: "muted small movement-clock", role: "status" });
  const keep = button("Keep these positions", () => keepPositions(player), "link");
  keep.title = "Movement plays on top of the scenario. This makes the users that are shown the scenario's own.";
  function tell() {
    // Ten announcements a second would drown a screen reader.
    clock.setAttribute("aria-live", player.playing.get() ? "off" : "polite");
    clock.textContent = progressOf(player);
    keep.hidden = !player.stage.shown || player.playing.get();
  }
  player.playing.watch((playing) => {
    fill(play, icon(playing ? icons.pause : icons.play), playing ? "Pause" : "Play");
    tell();
  }, until);
  player.progressed.on(tell, until);
  return [
    el("div", { class: "movement-transport" }, play, step, reset),
    timeline(player, until),
    el("div", { class: "movement-progress" }, clock, keep),
  ];
}

/** @param {Player} player */
function keepPositions(player) {
  player.stage.keep();
  // Or a reload would put the trace on top of them again.
  if (!player.stage.shown && player.trace) player.change({ model: "waypoint" });
}

/** @param {Player} player */
function progressOf({ run, earlier, trace }) {
  if (!run && trace) return "Play from here, or pick another time.";
  if (!run && earlier.length > 0) return "Back at the start. The seed repeats the walk.";
  if (!run) return "Let users walk, and see what following them costs.";
  const { samples, handoversSoFar } = run.series;
  const last = samples.at(-1);
  if (!last) return "Waiting for the algorithm's answer to start from…";
  const time = elapsed(last.seconds - samples[0].seconds);
  return `Tick ${number(last.tick)} · ${time} · ${count(handoversSoFar[last.tick], "handover")}`;
}

/**
 * @param {App} app
 * @param {Player} player
 * @param {AbortSignal} until
 */
function saver({ doc, live }, player, until) {
  const element = el("div", { class: "row movement-downloads" });
  /** @param {import("./series.js").Series} series */
  async function save({ samples, number }) {
    const text = await live.ask("movement.csv", { samples });
    download(`${fileStem(doc.header.eua.name)}-run-${number}.csv`, text, "text/csv");
  }
  let shown = "";
  function show() {
    const { runs } = player;
    element.hidden = runs.length === 0;
    if (shown === runs.map(({ number }) => number).join()) return;
    shown = runs.map(({ number }) => number).join();
    const buttons = runs.map(({ number }, i) =>
      button([icon(icons.download), runs.length > 1 ? `Run ${number}` : "Series as CSV"], () =>
        save(player.runs[i]).catch(toastError),
      ),
    );
    fill(element, runs.length > 1 && el("span", { class: "muted small" }, "Series as CSV"), buttons);
  }
  player.progressed.on(show, until);
  show();
  return element;
}
