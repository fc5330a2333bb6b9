/** @import { App } from "../core/app.js" */
import { byId, el } from "../ui/dom.js";

/**
 * Says when the connection is lost, and when the scenario is not the real dataset.
 * @param {App} app
 */
export function install(app) {
  const { socket } = app.live;
  const lost = app.notice("", "warning");
  lost.id = "connection";
  socket.status.watch((status) => {
    lost.hidden = status !== "lost";
    const why = socket.closeReason ? ` (${socket.closeReason})` : "";
    lost.textContent = lost.hidden ? "" : `The connection is lost${why}. Reconnecting; your edits are kept.`;
    byId("figures").classList.toggle("stale", status === "lost");
  });

  const standIn = el("p", { id: "stand-in", class: "notice warning", hidden: true });
  byId("notices").append(standIn);
  app.doc.changed.on(({ edit }) => {
    if (edit) return;
    const { source = "" } = app.doc.header.eua;
    standIn.hidden = !/stand-in/i.test(source);
    standIn.textContent = standIn.hidden ? "" : source;
  });
}
