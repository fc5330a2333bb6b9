/** @import { App } from "../../core/app.js" */
import { statusOf } from "../../classroom/api.js";
import { el } from "../../ui/dom.js";
import { messageOf } from "../../ui/http.js";
import { installMaker } from "./maker/index.js";
import { openAlone, openInClass, openToWatch } from "./openers.js";

/** @type {[RegExp, (app: App, name: string) => Promise<import("../../core/app.js").Opened>][]} */
const pages = [
  [/^\/labs\/([^/]+)$/, openAlone],
  [/^\/class\/([^/]+)$/, openInClass],
  [/^\/teach\/([^/]+)\/map$/, openToWatch],
];

/**
 * Labs on the map: the sheet at a lab's or a class's address, and the lab maker everywhere else.
 * @param {App} app
 */
export function install(app) {
  for (const [pattern, open] of pages) {
    const name = pattern.exec(location.pathname)?.[1];
    if (name === undefined) continue;
    app.openers.unshift(() => open(app, name).catch((error) => deadEnd(app, error)));
    return;
  }
  installMaker(app);
}

/**
 * An empty map with the reason. The default scenario here would pass for the lab.
 * @param {App} app
 * @param {unknown} error
 * @returns {import("../../core/app.js").Opened}
 */
function deadEnd(app, error) {
  const onward = statusOf(error) >= 500 ? ["", "Try again"] : ["/labs", "Go to the labs"];
  app.notice([messageOf(error), el("br"), el("a", { href: onward[0] }, onward[1])], "error");
  app.controls.hide(["toolbar", "algorithm", "figures", "drawers", "legend", "hint"]);
  app.doc.locked.set("No lab is open.");
  const eua = { version: 1, name: "", resources: ["cpu"] };
  return { scenario: { type: "FeatureCollection", eua, features: [] }, autosave: false };
}
