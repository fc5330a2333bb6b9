/** @import { App } from "../../core/app.js" */
/** @import { Changes, User } from "../../core/types.js" */

/**
 * Asks the server what the users do in a tick. People may edit while the answer
 * is on its way, and the users whom they touch or hold are left out of it.
 * @param {App} app
 * @param {{settings: object, tick: number}} args
 * @param {Promise<unknown>} ready is awaited too, alongside the answer
 * @param {AbortSignal} signal
 * @returns {Promise<Required<Changes<User>>>}
 */
export async function nextChanges({ doc, live, tools, selection }, args, ready, signal) {
  /** @type {Set<string>} */
  const touched = new Set();
  const asking = new AbortController();
  doc.changed.on(({ edit }) => {
    const { remove = [], put = [], move = [] } = edit?.users ?? {};
    for (const id of [...remove, ...put.map(({ feature }) => feature.id), ...move.map(({ id }) => id)]) touched.add(id);
  }, asking.signal);
  const [edit] = await Promise.all([live.ask("tick", args, signal), ready]).finally(() => asking.abort());
  if (tools.dragging.get()) for (const id of selection.get().users) touched.add(id);

  /** @type {Changes<User>} */
  const { remove = [], put = [], move = [] } = edit.users ?? {};
  return {
    remove: remove.filter((id) => !touched.has(id)),
    put: put.filter(({ feature }) => !doc.users.has(feature.id)),
    move: move.filter(({ id }) => !touched.has(id)),
  };
}
