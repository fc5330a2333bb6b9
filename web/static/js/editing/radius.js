/** @import { App } from "../core/app.js" */
/** @import { Server } from "../core/types.js" */
/** @import { Drag, Pointer } from "./tools.js" */
import { put, withProperties } from "../core/edit.js";
import { single } from "../core/selection.js";
import { Projection } from "../map/projection.js";

/** @param {App} app */
function selectedServer({ selection, doc, tools, controls, mayChange }) {
  const target = single(selection.get());
  const offered = tools.active.get() === "select" && !controls.isHidden("edit") && !doc.locked.get();
  const server = offered && target?.kind === "servers" ? doc.servers.get(target.id) : undefined;
  return server && mayChange(server, "radius") ? server : undefined;
}

/**
 * The handle is on the circle's east side, and never so near that it hides the server.
 * @param {Projection} projection
 * @param {Server} server
 */
function handleOf(projection, { geometry: { coordinates }, properties }) {
  const reach = Math.max(26, projection.pixels(properties.radius, coordinates));
  return L.point(projection.x(coordinates) + reach, projection.y(coordinates));
}

/** @param {App} app */
export function showRadiusHandle(app) {
  app.tools.active.on(() => app.view.invalidate());
  app.view.addPainter(({ context, projection, colours }) => {
    const server = selectedServer(app);
    if (!server) return;
    const { x, y } = handleOf(projection, server);
    context.fillStyle = colours.halo;
    context.strokeStyle = colours.server;
    context.lineWidth = 2.5;
    context.beginPath();
    context.arc(x, y, 6.5, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  });
}

/**
 * @param {App} app
 * @param {Pointer} start
 * @returns {Drag | undefined}
 */
export function dragRadius(app, start) {
  const pressed = selectedServer(app);
  if (!pressed || handleOf(new Projection(app.view.map), pressed).distanceTo(start.point) > start.reach)
    return undefined;
  return {
    move({ point }) {
      const server = app.doc.servers.get(pressed.id);
      if (!server) return;
      const at = server.geometry.coordinates;
      const metres = point.distanceTo(app.view.pointOf(at)) / new Projection(app.view.map).pixels(1, at);
      app.doc.apply(put(withProperties(server, { radius: Math.max(1, Math.round(metres)) })), start);
    },
  };
}
