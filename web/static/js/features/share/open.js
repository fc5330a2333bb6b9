/** @import { App, Opened } from "../../core/app.js" */
import { openDialog } from "../../ui/dialog.js";
import { el } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { getJSON, messageOf } from "../../ui/http.js";
import { embedIn, linkIn } from "./address.js";

/**
 * Has the page open on the link in its address.
 * @param {App} app
 */
export function installOpener(app) {
  const link = linkIn(location);
  const embed = embedIn(location);
  // A link pasted over this page's address differs only in its fragment, which loads nothing by itself.
  addEventListener("hashchange", ({ oldURL, newURL }) => {
    if ([oldURL, newURL].some((address) => "fragment" in (linkIn(new URL(address)) ?? {}))) location.reload();
  });
  if (!link) return;

  app.openers.push(async () => {
    const opened = await fetchContent(link).catch((error) => {
      explainFailure(error);
      throw error;
    });
    app.started.on(() => offerOriginal(app, opened));
    return { ...opened, autosave: !embed };
  });
}

/**
 * @param {{id: string} | {fragment: string}} link
 * @returns {Promise<Opened>}
 */
function fetchContent(link) {
  if ("id" in link) return getJSON(`/api/v1/links/${link.id}`);
  return getJSON("/api/v1/links/unpack", { method: "POST", body: link.fragment });
}

/**
 * A dialog, as the panel may be folded or hidden, and the map behind it must not pass for the link's.
 * @param {unknown} error
 */
function explainFailure(error) {
  openDialog("This link did not open", [
    el("p", { class: "notice error sentence", role: "alert" }, messageOf(error)),
    el("p", { class: "muted" }, "The map does not show what was shared."),
  ]);
}

/**
 * Once the scenario is edited, the address no longer names what is on the map. This says so.
 * @param {App} app
 * @param {Opened} original
 */
function offerOriginal(app, original) {
  const goBack = () => {
    if (!app.doc.replace(original.scenario)) return;
    app.state.restore(original.state ?? {});
    if (embedIn(location)?.fit) app.view.fit();
    notice.hidden = true;
  };
  const advice = embedIn(location) ? "This is your own copy. " : "This is your own copy: the link has not changed. ";
  const notice = app.notice([advice, button("Back to the original", goBack, "link")]);
  notice.hidden = !app.doc.canUndo;
  app.doc.edited.on(() => (notice.hidden = false));
  // Another scenario has taken the link's place.
  app.state.changed.on(() => linkIn(location) || notice.remove());
}
