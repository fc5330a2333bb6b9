/** @import { App } from "../core/app.js" */
/** @import { Kind, Target } from "../core/types.js" */
/** @import { Drag, Pointer } from "./tools.js" */
import { just, nothing, single } from "../core/selection.js";
import { Projection } from "../map/projection.js";
import { icons } from "../ui/icons.js";
import { dragFeature } from "./move.js";
import { dragRadius, showRadiusHandle } from "./radius.js";

/** @param {App} app */
export function install(app) {
  showRadiusHandle(app);
  app.tools.add({
    name: "select",
    label: "Select and move",
    icon: icons.select,
    key: "v",
    press(pointer, target) {
      if (pointer.shift) return dragBox(app, pointer, target);
      // In a city a finger always lands on something, and most swipes are meant to pan.
      const grabbed = pointer.touch ? selectedUnder(app, pointer, target) : target;
      return dragRadius(app, pointer) ?? (grabbed && dragFeature(app, pointer, grabbed));
    },
    hold(pointer) {
      const target = app.view.featureAt(pointer.point, pointer.reach);
      if (!target) return undefined;
      app.selection.set(just(target));
      return dragFeature(app, pointer, target);
    },
    click({ point, reach }) {
      const target = app.view.featureAt(point, reach);
      app.selection.set(target ? just(target) : nothing);
      app.inspector.reveal();
    },
  });
  app.shortcuts.add({
    keys: ["ctrl+a"],
    label: "Select all",
    run() {
      app.selection.set({ servers: [...app.doc.servers.keys()], users: [...app.doc.users.keys()] });
      app.inspector.reveal();
    },
  });
  app.tools.add({
    name: "box",
    label: "Select a group",
    icon: icons.box,
    key: "b",
    hint: "Drag a box around users and servers.",
    cursor: "crosshair",
    press: (pointer, target) => ({ ...dragBox(app, pointer, target), finish: () => app.tools.active.set("select") }),
  });
}

/**
 * The selected feature under a finger, even if another is a little nearer.
 * @param {App} app
 * @param {Pointer} pointer
 * @param {Target} [nearest]
 */
function selectedUnder({ doc, selection, view }, { point, reach }, nearest) {
  if (nearest && selection.get()[nearest.kind].includes(nearest.id)) return nearest;
  const only = single(selection.get());
  const at = only && doc[only.kind].get(only.id)?.geometry.coordinates;
  return at && view.pointOf(at).distanceTo(point) <= reach ? only : undefined;
}

/**
 * Selects what is inside a box. A click adds one feature to the selection, or takes it out.
 * @param {App} app
 * @param {Pointer} start
 * @param {Target} [target]
 * @returns {Drag}
 */
function dragBox({ view, doc, selection, tools, inspector }, start, target) {
  let box = L.bounds(start.point, start.point);
  const shown = new AbortController();
  tools.dragging.on((dragging) => dragging || shown.abort(), shown.signal);
  view.addPainter(
    ({ context, colours }) => {
      const [corner, size] = [box.getTopLeft(), box.getSize()];
      context.strokeStyle = colours.selected;
      context.setLineDash([4, 3]);
      context.strokeRect(corner.x + 0.5, corner.y + 0.5, size.x, size.y);
    },
    { until: shown.signal },
  );

  /** @param {Kind} kind */
  function inside(kind) {
    const projection = new Projection(view.map);
    return [...doc[kind].values()]
      .filter(({ geometry: { coordinates } }) => box.contains([projection.x(coordinates), projection.y(coordinates)]))
      .map(({ id }) => id);
  }

  /** @param {Target} toggled */
  function toggle({ kind, id }) {
    const ids = selection.get()[kind];
    selection.set({
      ...selection.get(),
      [kind]: ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id],
    });
  }

  return {
    move({ point }) {
      box = L.bounds(start.point, point);
      view.invalidate();
    },
    end(_, moved) {
      if (moved) selection.set({ servers: inside("servers"), users: inside("users") });
      else if (target) toggle(target);
      inspector.reveal();
    },
  };
}
