/** @import { Selection, Target } from "./types.js" */
/** @import { ScenarioDocument } from "./document.js" */
import { Value } from "./signal.js";

/** @type {Selection} */
export const nothing = { servers: [], users: [] };

/**
 * A selection that drops features when they leave the document.
 * @param {ScenarioDocument} doc
 */
export function selectionIn(doc) {
  const selection = new Value(nothing);
  doc.changed.on(({ edit }) => {
    const { servers, users } = selection.get();
    const left = {
      servers: servers.filter((id) => doc.servers.has(id)),
      users: users.filter((id) => doc.users.has(id)),
    };
    if (!edit) selection.set(nothing);
    else if (sizeOf(left) < sizeOf(selection.get())) selection.set(left);
  });
  return selection;
}

/** @param {Selection} selection */
export function sizeOf({ servers, users }) {
  return servers.length + users.length;
}

/**
 * @param {Target} target
 * @returns {Selection}
 */
export function just({ kind, id }) {
  return { ...nothing, [kind]: [id] };
}

/**
 * The selected feature, if there is exactly one.
 * @param {Selection} selection
 * @returns {Target | undefined}
 */
export function single(selection) {
  if (sizeOf(selection) !== 1) return undefined;
  const kind = selection.servers.length > 0 ? "servers" : "users";
  return { kind, id: selection[kind][0] };
}
