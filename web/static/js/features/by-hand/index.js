/** @import { App } from "../../core/app.js" */
import { put, withProperties } from "../../core/edit.js";
import { el } from "../../ui/dom.js";
import { button, checkbox } from "../../ui/fields.js";
import { Hand } from "./hand.js";
import { picker } from "./picker.js";
import { scoreboard } from "./score.js";
import { handTool } from "./tool.js";

const name = "by-hand";

/**
 * The drawer is open exactly while the map shows the allocation by hand.
 * @param {App} app
 */
export function install(app) {
  const { choice, drawers, tools } = app;
  const hand = new Hand(app);
  let algorithm = "mcf";
  tools.add(handTool(app, hand, name));
  drawers.add({
    name,
    label: "By hand",
    group: "explore",
    order: 50,
    render(until) {
      if (choice.get().solver !== "hand") app.choose("hand");
      tools.active.set(name);
      until.addEventListener("abort", () => {
        if (tools.active.get() === name) tools.active.set("select");
        if (choice.get().solver === "hand") app.choose(algorithm);
      });
      return [
        el("p", { class: "muted small" }, "Serve as many users as you can, then on as few servers as you can."),
        scoreboard(app, until),
        picker(app, hand, until),
        el(
          "div",
          { class: "row apart" },
          toolSwitch(app, until),
          button("Start again", () => clear(app)),
        ),
      ];
    },
  });
  choice.watch(({ solver }) => {
    if (solver === "hand") return drawers.open(name);
    algorithm = solver;
    drawers.close(name);
  });
}

/**
 * @param {App} app
 * @param {AbortSignal} until
 */
function toolSwitch({ tools, controls }, until) {
  const { element, input } = checkbox({
    label: "Dragging allocates",
    onChange: (checked) => tools.active.set(checked ? name : "select"),
  });
  element.title = "Untick to move users and servers instead";
  tools.active.watch((active) => {
    // Escape puts the tool down, which leaves nothing to do where moving is not offered.
    if (active === "select" && controls.isHidden("select"))
      queueMicrotask(() => until.aborted || tools.active.set(name));
    input.checked = active === name;
  }, until);
  return element;
}

/** @param {App} app */
function clear({ doc }) {
  const placed = [...doc.users.values()].filter(({ properties }) => properties.byHand !== undefined);
  if (placed.length > 0) doc.apply(put(...placed.map((user) => withProperties(user, { byHand: undefined }))));
}
