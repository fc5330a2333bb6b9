/** @import { App } from "../../core/app.js" */
/** @import { Player } from "./player.js" */
import { position } from "../../core/edit.js";
import { el } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";

const toolName = "movement-target";

/**
 * @param {App} app
 * @param {Player} player
 */
export function addTargetTool({ tools }, player) {
  tools.add({
    name: toolName,
    label: "Choose where users gather",
    hint: "Click where users should gather.",
    cursor: "crosshair",
    click({ at }) {
      player.change({ target: at });
      tools.active.set("select");
    },
  });
}

/**
 * The controls for the point that users walk toward, and its mark on the map.
 * @param {App} app
 * @param {Player} player
 * @param {AbortSignal} until
 */
export function targetControls({ tools, view }, player, until) {
  function useCentre() {
    const { lng, lat } = view.map.getCenter();
    player.change({ target: position(lng, lat) });
  }
  const where = el("p", { class: "muted small" });
  const buttons = [button("Pick on the map", () => tools.active.set(toolName)), button("Use map's centre", useCentre)];
  const element = el("div", { class: "stack" }, el("div", { class: "columns" }, buttons), where);
  player.settings.watch(({ model, target }) => {
    element.hidden = model !== "toward";
    where.textContent = `Users gather ${target ? `at ${target.join(", ")}` : "in the middle of the scenario"}.`;
    view.invalidate();
  }, until);
  until.addEventListener("abort", () => tools.active.get() === toolName && tools.active.set("select"));

  view.addPainter(
    ({ context, projection, colours }) => {
      const { model, target } = player.settings.get();
      if (model !== "toward" || !target) return;
      context.translate(projection.x(target), projection.y(target));
      context.beginPath();
      context.moveTo(0, 0);
      context.lineTo(0, -26);
      context.lineTo(16, -20);
      context.lineTo(0, -14);
      context.lineJoin = context.lineCap = "round";
      context.strokeStyle = colours.halo;
      context.lineWidth = 5;
      context.stroke();
      context.fillStyle = context.strokeStyle = colours.highlight;
      context.lineWidth = 2;
      context.stroke();
      context.fill();
    },
    { until },
  );
  return element;
}
