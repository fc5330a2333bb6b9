/** @import { App } from "../../core/app.js" */
import { el } from "../../ui/dom.js";
import { HttpError, messageOf } from "../../ui/http.js";
import { later } from "../../ui/refill.js";

/** @type {[RegExp, "openAlone" | "openInClass" | "openToWatch"][]} */
const pages = [
  [/^\/labs\/([^/]+)$/, "openAlone"],
  [/^\/class\/([^/]+)$/, "openInClass"],
  [/^\/teach\/([^/]+)\/map$/, "openToWatch"],
];

/**
 * Labs on the map: the sheet at a lab's or a class's address, and the lab maker everywhere else.
 * @param {App} app
 */
export function install(app) {
  for (const [pattern, open] of pages) {
    const name = pattern.exec(location.pathname)?.[1];
    if (name === undefined) continue;
    app.openers.unshift(() =>
      import("./openers.js").then((openers) => openers[open](app, name)).catch((error) => deadEnd(app, error)),
    );
    return;
  }
  app.drawers.add({
    name: "make-lab",
    label: "Make a lab",
    order: 90,
    render: () => later(import("./maker/index.js").then(({ makerDrawer }) => makerDrawer(app))),
  });
}

/**
 * An empty map with the reason. The default scenario here would pass for the lab.
 * @param {App} app
 * @param {unknown} error
 * @returns {import("../../core/app.js").Opened}
 */
function deadEnd(app, error) {
  const passing = error instanceof HttpError && (error.status === 0 || error.status >= 500);
  const onward = passing ? ["", "Try again"] : ["/labs", "Go to the labs"];
  app.notice([messageOf(error), el("br"), el("a", { href: onward[0] }, onward[1])], "error");
  app.controls.hide(["toolbar", "algorithm", "figures", "drawers", "legend", "hint"]);
  app.doc.locked.set("No lab is open.");
  const eua = { version: 1, name: "", resources: ["cpu"] };
  return { scenario: { type: "FeatureCollection", eua, features: [] }, autosave: false };
}
