/** @import { App } from "../../core/app.js" */
import { Value } from "../../core/signal.js";
import { button } from "../../ui/fields.js";
import { later } from "../../ui/refill.js";
import { Player } from "./player.js";
import { Recording } from "./recording.js";
import { defaults, usableSettings } from "./settings.js";
import { addTargetTool } from "./target.js";

/** @type {WeakMap<App, Player>} */
const players = new WeakMap();

/** @param {App} app */
export function playerOf(app) {
  const player = players.get(app) ?? new Player(app);
  players.set(app, player);
  return player;
}

/**
 * Users who walk, arrive and leave, made up or as recorded, and what following them costs.
 * @param {App} app
 */
export function install(app) {
  const player = playerOf(app);
  addTargetTool(app, player);
  /** @type {Value<boolean>} */
  const open = new Value(false);
  app.drawers.add({
    name: "movement",
    label: "Movement",
    group: "explore",
    order: 60,
    render(until) {
      open.set(true);
      until.addEventListener("abort", () => {
        player.pause();
        open.set(false);
      });
      return later(import("./drawer.js").then(({ drawer }) => !until.aborted && drawer(app, player, until)));
    },
  });
  app.shortcuts.add({
    keys: ["p"],
    label: "Play or pause movement",
    run() {
      if (!app.drawers.offers("movement")) return false;
      app.drawers.reveal("movement");
      return player.toggle();
    },
  });
  keepWithScenario(app, player);
  remindWhileFolded(app, player, open);
}

/**
 * @param {App} app
 * @param {Player} player
 */
function keepWithScenario(app, player) {
  /** @param {import("./settings.js").Settings} settings */
  const unlessDefault = (settings) => (JSON.stringify(settings) === JSON.stringify(defaults) ? undefined : settings);
  player.settings.on(() => app.state.changed.emit());
  app.state.register("movement", {
    capture: () => unlessDefault(player.settings.get()),
    // A link opens on the moment that its sender saw.
    forLink: () => unlessDefault({ ...player.settings.get(), ...(player.trace && { traceStart: player.seconds }) }),
    restore: (saved) => player.settings.set(usableSettings(saved)),
  });
  // The server knows this part by its name, and gives it a limit of its own.
  app.state.register("trace", {
    capture: () => player.stage.recording?.packed,
    restore(saved) {
      player.attach(typeof saved === "string" ? new Recording(app.live, saved) : undefined);
      if (!player.trace || !app.drawers.offers("movement")) return;
      // A sender's note is read first.
      app.drawers[app.story.note ? "open" : "reveal"]("movement");
    },
  });
}

/**
 * With the drawer folded, nothing else would tell that these are not the scenario's own users.
 * @param {App} app
 * @param {Player} player
 * @param {Value<boolean>} open
 */
function remindWhileFolded(app, player, open) {
  /** @type {HTMLElement | undefined} */
  let notice;
  function update() {
    if (player.stage.shown && !open.get()) {
      const back = button("Show the scenario itself", () => player.stage.clear(), "link");
      notice ??= app.notice(["The map shows movement on top of the scenario. ", back]);
    } else {
      notice?.remove();
      notice = undefined;
    }
  }
  open.on(update);
  player.progressed.on(update);
}
