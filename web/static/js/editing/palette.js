/** @import { App } from "../core/app.js" */
/** @import { Drag } from "./tools.js" */
import { byId, el } from "../ui/dom.js";
import { resourceLabel } from "../ui/format.js";
import { addFeature, level, nextUser } from "./add.js";
import { demandLevels } from "./new-features.js";

const names = ["Low", "Medium", "High"];

/**
 * The three demand levels. One can be dragged onto the map, or clicked and then dropped with the user tool.
 * @param {App} app
 */
export function install(app) {
  const chips = names.map((name, index) => chip(app, name, index));
  const group = { id: "palette", class: "floating", role: "group", "aria-label": "New user" };
  const palette = el("div", group, el("span", null, "Drag in"), chips);
  app.controls
    .register("toolbar", "Toolbar", byId("top-bar"))
    .append(app.controls.register("add-user", "Add user", palette));

  const showChosen = () => {
    const adding = app.tools.active.get() === "add-user";
    for (const [i, button] of chips.entries()) button.setAttribute("aria-pressed", String(adding && i === level.get()));
  };
  level.watch(showChosen);
  app.tools.active.on(showChosen);
}

/**
 * @param {App} app
 * @param {string} name
 * @param {number} index
 */
function chip(app, name, index) {
  const button = el(
    "button",
    { type: "button", class: "quiet", "aria-label": `${name} demand` },
    el("span", { class: `dot dot-${index}` }),
    name,
  );
  button.addEventListener("pointerenter", () => {
    const amounts = demandLevels(app)[index].map((amount, k) => `${amount} ${resourceLabel(app.doc.resources[k])}`);
    button.title = `Drag onto the map: a user who needs ${amounts.join(", ")}`;
  });
  let dragged = false;
  button.addEventListener("pointerdown", (event) => {
    dragged = false;
    level.set(index);
    app.tools.follow(event, { ...dragIn(app), end: (_, moved) => (dragged = moved) });
  });
  button.addEventListener("click", ({ detail }) => {
    if (dragged && detail > 0) return;
    level.set(index);
    app.tools.active.set("add-user");
  });
  return button;
}

/**
 * The user comes to life as soon as the pointer is over the map, so that the allocation follows from there.
 * @param {App} app
 * @returns {Drag}
 */
function dragIn(app) {
  const gesture = {};
  let id = "";
  return {
    move({ point, at }) {
      if (id) {
        if (app.doc.users.has(id)) app.doc.apply({ users: { move: [{ id, to: at }] } }, gesture);
        return;
      }
      const container = app.view.map.getContainer();
      const { left, top } = container.getBoundingClientRect();
      if (!container.contains(document.elementFromPoint(left + point.x, top + point.y))) return;
      const user = nextUser(app, at);
      if (addFeature(app, user, gesture)) id = user.id;
    },
  };
}
