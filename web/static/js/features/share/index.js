/** @import { App } from "../../core/app.js" */
import { el } from "../../ui/dom.js";
import { icon, icons } from "../../ui/icons.js";
import { openShareDialog } from "./dialog.js";
import { installEmbed } from "./embed.js";
import { installOpener } from "./open.js";

/**
 * Making links, opening them, and the embed view.
 * @param {App} app
 */
export function install(app) {
  const button = el(
    "button",
    { type: "button", class: "quiet share-button", title: "Share", onclick: () => openShareDialog(app) },
    icon(icons.share),
    el("span", null, "Share"),
  );
  app.started.watch((started) => button.toggleAttribute("disabled", !started));
  app.tools.addButton("actions", "share", "Share", button);
  installEmbed(app);
  installOpener(app);
}
