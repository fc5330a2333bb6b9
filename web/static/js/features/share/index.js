/** @import { App } from "../../core/app.js" */
import { el } from "../../ui/dom.js";
import { icon, icons } from "../../ui/icons.js";
import { toastError } from "../../ui/toast.js";
import { installEmbed } from "./embed.js";
import { installOpener } from "./open.js";

/**
 * Making links, opening them, and the embed view.
 * @param {App} app
 */
export function install(app) {
  const onclick = () => import("./dialog.js").then(({ openShareDialog }) => openShareDialog(app), toastError);
  const button = el(
    "button",
    { type: "button", class: "quiet share-button", title: "Share", onclick },
    icon(icons.share),
    el("span", null, "Share"),
  );
  app.started.watch((started) => button.toggleAttribute("disabled", !started));
  app.tools.addButton("actions", "share", "Share", button);
  installEmbed(app);
  installOpener(app);
}
