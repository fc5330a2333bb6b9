/** @import { App } from "../../core/app.js" */
/** @import { Drag, Pointer, Tool } from "../../editing/tools.js" */
/** @import { UserAnswer } from "../../types/why.js" */
/** @import { Hand } from "./hand.js" */
import { just, nothing, single } from "../../core/selection.js";
import { drawLine, drawRing } from "../../map/emphasis.js";
import { toastError } from "../../ui/toast.js";
import { drawCovering } from "../why/user.js";

/**
 * Allocates by dragging a user onto a server, or by tapping one and then the other.
 * @param {App} app
 * @param {Hand} hand
 * @param {string} name
 * @returns {Tool}
 */
export function handTool(app, hand, name) {
  const { selection, view } = app;
  return {
    name,
    label: "Allocate by hand",
    hint: "Drag a user onto a server. Drop it elsewhere to send it to the cloud.",
    press(pointer, target) {
      // A user beside a server can still be picked up, unless one is waiting to be put down.
      if (target?.kind === "servers" && single(selection.get())?.kind === "users") return undefined;
      const user = view.featureAt(pointer.point, pointer.reach, ["users"]);
      return user && dragUser(app, hand, user.id, () => target && selection.set(just(target)));
    },
    click({ point, reach }) {
      const server = view.featureAt(point, reach, ["servers"]);
      const selected = single(selection.get());
      if (server && selected?.kind === "users") hand.place(selected.id, server.id);
      selection.set(server && selected?.kind !== "users" ? just(server) : nothing);
    },
  };
}

/**
 * @param {App} app
 * @param {Hand} hand
 * @param {string} id
 * @param {() => void} tapped
 * @returns {Drag}
 */
function dragUser({ view, doc, live }, hand, id, tapped) {
  const over = new AbortController();
  /** @type {Pointer | undefined} */
  let pointer;
  /** @type {UserAnswer | undefined} */
  let options;
  /** @param {Pointer} at */
  const serverAt = ({ point, reach }) => view.featureAt(point, 2 * reach, ["servers"])?.id;

  live.ask("why.user", { id }, over.signal).then((answer) => {
    options = answer;
    view.invalidate();
  }, toastError);
  view.addPainter(
    (frame) => {
      const user = doc.users.get(id);
      if (options) drawCovering(frame, options);
      if (!pointer || !user) return;
      const server = doc.servers.get(serverAt(pointer) ?? "");
      const colour = frame.colours.highlight;
      drawLine(frame, user.geometry.coordinates, server?.geometry.coordinates ?? pointer.at, {
        colour,
        dashed: !server,
      });
      for (const feature of server ? [user, server] : [user]) drawRing(frame, feature, colour);
    },
    { until: over.signal },
  );
  return {
    move(moved) {
      pointer = moved;
      view.invalidate();
    },
    end(at, moved) {
      const server = serverAt(at);
      const user = doc.users.get(id);
      // A finger that slips, or a drag that comes back to its user, is no move.
      const home = user && view.pointOf(user.geometry.coordinates).distanceTo(at.point) <= at.reach;
      if (!moved || (home && !server)) tapped();
      else hand.place(id, server);
    },
    finish: () => over.abort(),
  };
}
