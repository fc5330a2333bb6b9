// The first release kept one autosave of a person's own work and one of a link, in each tab and in the browser.

/** @import { Content } from "./entries.js" */
import { editedName } from "../story.js";
import { changeEntries, newEntry } from "./entries.js";

const slots = ["eualab.work", "eualab.work.link"];
const storages = /** @type {const} */ (["localStorage", "sessionStorage"]);

/**
 * Moves those autosaves into the library. They stay where they are unless that succeeds.
 * @param {string[]} presets their labels
 * @returns {Promise<(Partial<Content> & {address: string, ids: string[]})[]>} what this tab had
 */
export async function adoptAutosaves(presets) {
  const found = storages.flatMap((storage) => slots.flatMap((slot) => readSlot(storage, slot) ?? []));
  const adopted = found.map(({ storage, address, scenario, state }) => {
    if (!scenario) return { storage, address, state, entry: undefined, ids: [] };
    const content = { scenario, state: { ...state, story: { edited: true } } };
    const entry = newEntry(editedName(scenario.eua.name, presets), content);
    // The tab's copy and the browser's are often the same, and two tabs may start at once.
    entry.summary.id = `autosave-${digest(JSON.stringify(scenario))}`;
    return { storage, address, ...content, entry, ids: [entry.summary.id] };
  });
  try {
    if (found.length > 0) await changeEntries(adopted.flatMap(({ entry }) => entry ?? []));
    for (const { storage, slot } of found) globalThis[storage].removeItem(slot);
  } catch {
    // The library says why as soon as it starts.
  }
  return adopted.filter(({ storage }) => storage === "sessionStorage");
}

/**
 * @param {typeof storages[number]} storage
 * @param {string} slot
 * @returns {(Partial<Content> & {storage: typeof storages[number], slot: string, address: string}) | undefined}
 */
function readSlot(storage, slot) {
  try {
    const saved = JSON.parse(globalThis[storage].getItem(slot) ?? "null");
    const sound = !saved.scenario || (saved.scenario.eua && Array.isArray(saved.scenario.features));
    return saved.version === 1 && sound ? { ...saved, storage, slot } : undefined;
  } catch {
    return undefined; // there is none, or storage is forbidden
  }
}

/**
 * The length and the 32-bit FNV-1a hash.
 * @param {string} text
 */
function digest(text) {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return `${text.length}-${hash >>> 0}`;
}
