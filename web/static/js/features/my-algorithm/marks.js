/** @import { App } from "../../core/app.js" */
import { drawLine, drawReach, drawRing } from "../../map/emphasis.js";

/**
 * Shows on the map the user and the server of the rule that an answer broke.
 * @param {App} app
 */
export function markViolations({ view, live, doc }) {
  view.addPainter((frame) => {
    const { violation } = live.result ?? {};
    const [user, server] = [doc.users.get(violation?.user ?? ""), doc.servers.get(violation?.server ?? "")];
    if (!user) return;
    const { context, projection, colours } = frame;
    if (server) {
      drawReach(frame, server, colours.highlight);
      drawLine(frame, user.geometry.coordinates, server.geometry.coordinates, { colour: colours.highlight });
    }
    const pair = server ? [user, server] : [user];
    const middle = pair.reduce((sum, { geometry }) => sum + projection.y(geometry.coordinates), 0) / pair.length;
    for (const feature of pair) {
      drawRing(frame, feature, colours.highlight);
      // Each name goes on the side away from the other.
      const [x, y] = [projection.x(feature.geometry.coordinates), projection.y(feature.geometry.coordinates)];
      const away = y < middle || (y === middle && feature === user) ? -18 : 20;
      Object.assign(context, {
        font: "bold 13px system-ui",
        textAlign: "center",
        textBaseline: "middle",
        lineWidth: 4,
      });
      Object.assign(context, { strokeStyle: colours.halo, fillStyle: colours.highlight });
      if (frame.labels.size > 0) continue; // a small scenario has its names already
      context.strokeText(feature.id, x, y + away);
      context.fillText(feature.id, x, y + away);
    }
  });
}
