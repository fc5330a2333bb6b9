/** @import { App } from "../core/app.js" */
/** @import { Feature, Position } from "../core/types.js" */
import { isServer } from "../core/document.js";
import { put } from "../core/edit.js";
import { just } from "../core/selection.js";
import { Value } from "../core/signal.js";
import { icons } from "../ui/icons.js";
import { installCrowd } from "./crowd-tool.js";
import { removal } from "./move.js";
import { demandLevels, newServer, newUser } from "./new-features.js";

/** Which of the three demand levels the next user gets. */
export const level = new Value(1);

/**
 * Adds a feature and selects it. Says whether that was allowed.
 * @param {App} app
 * @param {Feature} feature
 * @param {unknown} [gesture]
 */
export function addFeature({ doc, selection }, feature, gesture) {
  const added = doc.apply(put(feature), gesture);
  if (added) selection.set(just({ kind: isServer(feature) ? "servers" : "users", id: feature.id }));
  return added;
}

/**
 * @param {App} app
 * @param {Position} at
 */
export function nextUser(app, at) {
  return newUser(app.doc.newIds("users")[0], at, demandLevels(app)[level.get()]);
}

/** @param {App} app */
export function install(app) {
  app.tools.add({
    name: "add-user",
    label: "Add user",
    icon: icons.user,
    key: "u",
    hint: "Click the map to drop a user.",
    cursor: "crosshair",
    click: ({ at }) => addFeature(app, nextUser(app, at)),
  });
  installCrowd(app);
  app.tools.add({
    name: "add-server",
    label: "Add server",
    icon: icons.server,
    key: "s",
    hint: "Click the map to place a server.",
    cursor: "crosshair",
    click: ({ at }) => addFeature(app, newServer(app.doc, at)),
  });
  app.tools.add({
    name: "erase",
    label: "Erase",
    icon: icons.erase,
    key: "e",
    hint: "Click a user or a server to delete it, or drag on from there to delete more.",
    cursor: "crosshair",
    press(start, target) {
      if (!target || !app.doc.apply(removal(just(target)), start)) return undefined;
      return {
        move({ point, reach }) {
          const next = app.view.featureAt(point, reach, [target.kind]);
          if (next) app.doc.apply(removal(just(next)), start);
        },
      };
    },
  });
}
