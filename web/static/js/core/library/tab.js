// What one tab has open. The database holds it, and the tab's own storage says under which keys.

/** @import { Snapshot } from "../history.js" */
/** @import { Content } from "./entries.js" */
import { read, write } from "./database.js";

/**
 * How a scenario of this tab stands to the library.
 * @typedef {object} Standing
 * @property {boolean} listed whether it belongs there
 * @property {string[]} ids the entries that its next save replaces
 * @property {boolean} [unsaved]
 * @property {Record<string, unknown>} [state] the page's, when it was last saved or left
 */

/**
 * The database keeps shared objects shared, so an undo step costs a pointer a feature there too.
 * @typedef {object} Tab
 * @property {Snapshot} [present] absent while it is the opening scenario, untouched
 * @property {Snapshot[]} past
 * @property {Snapshot[]} future
 * @property {Record<string, unknown>} state
 * @property {Map<Snapshot["header"], Standing>} standings
 */

/**
 * @typedef {object} Pointer
 * @property {string} address
 * @property {string[]} keys of the tab's records, the newest last. The newest may never have arrived.
 * @property {Content & {ids: string[], listed: boolean}} [spare] a copy, in case it did not
 */

const slot = "eualab.tab";
const mostKept = { steps: 200, pointers: 250_000, scenarios: 3, tabs: 30 };

/** @returns {Pointer | undefined} */
export function readPointer() {
  try {
    const pointer = JSON.parse(sessionStorage.getItem(slot) ?? "null");
    return Array.isArray(pointer?.keys) ? pointer : undefined;
  } catch {
    return undefined; // storage is forbidden
  }
}

/** @param {Pointer} pointer */
export function writePointer(pointer) {
  try {
    sessionStorage.setItem(slot, JSON.stringify(pointer));
  } catch {
    // A spare copy may be too large. The pointer without it is there already.
  }
}

/**
 * @param {string} key
 * @returns {Promise<Tab | undefined>}
 */
export function readTab(key) {
  return read(({ tabs }) => tabs.get(key)).catch(() => undefined);
}

/** Forgets the tabs that were left longest ago. Their edits are in the library. */
export async function forgetOldTabs() {
  /** @type {string[]} */
  const keys = await read(({ tabs }) => tabs.getAllKeys());
  await write(({ tabs }) => {
    for (const key of keys.slice(0, -mostKept.tabs)) tabs.delete(key);
  });
}

/**
 * The steps nearest to the present, as far as they can be stored without a pause that would be felt.
 * @param {Snapshot[]} steps the nearest last
 */
export function nearestSteps(steps) {
  const headers = new Set();
  let pointers = 0;
  const tooFar = steps.findLastIndex(({ header, servers, users }, i) => {
    pointers += servers.length + users.length;
    const { size } = headers.add(header);
    return steps.length - i > mostKept.steps || pointers > mostKept.pointers || size > mostKept.scenarios;
  });
  return steps.slice(tooFar + 1);
}
