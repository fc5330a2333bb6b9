/** @import { App } from "../core/app.js" */
/** @import { Edit, Selection, Target } from "../core/types.js" */
/** @import { ScenarioDocument } from "../core/document.js" */
/** @import { Drag, Pointer } from "./tools.js" */
import { kinds, position } from "../core/edit.js";
import { just } from "../core/selection.js";

/**
 * Notes where the selection is now, and returns the edit that shifts it from there by some degrees.
 * @param {ScenarioDocument} doc
 * @param {Selection} selection
 * @returns {(east: number, north: number) => Edit}
 */
export function shifter(doc, selection) {
  const starts = kinds.map((kind) => ({ kind, features: selection[kind].flatMap((id) => doc[kind].get(id) ?? []) }));
  return (east, north) => {
    const changes = starts.map(({ kind, features }) => {
      const move = features
        .filter(({ id }) => doc[kind].has(id)) // a walker may leave in mid-drag
        .map(({ id, geometry: { coordinates } }) => ({
          id,
          to: position(coordinates[0] + east, coordinates[1] + north),
        }));
      return [kind, { move }];
    });
    return Object.fromEntries(changes.filter((_, i) => starts[i].features.length > 0));
  };
}

/**
 * Drags a feature, with the whole selection if it is part of that. A click selects it.
 * @param {App} app
 * @param {Pointer} start
 * @param {Target} target
 * @returns {Drag}
 */
export function dragFeature({ doc, selection, inspector, view }, start, target) {
  const moving = selection.get()[target.kind].includes(target.id) ? selection.get() : just(target);
  const shift = shifter(doc, moving);
  return {
    move({ at }) {
      selection.set(moving);
      doc.apply(shift(at[0] - start.at[0], at[1] - start.at[1]), shift);
    },
    end(_, moved) {
      if (moved) return;
      selection.set(just(view.featureAt(start.point, start.reach) ?? target));
      inspector.reveal();
    },
  };
}

/**
 * @param {Selection} selection
 * @returns {Edit}
 */
export function removal({ servers, users }) {
  return {
    ...(servers.length > 0 && { servers: { remove: servers } }),
    ...(users.length > 0 && { users: { remove: users } }),
  };
}
