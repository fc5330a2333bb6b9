// The whole library as one file. docs/map.md describes it, and later releases must read it.

import { newKey } from "../../core/library/database.js";
import { changeEntries, listEntries, newEntry, readEntry } from "../../core/library/entries.js";
import { allItems, items } from "../../core/library/items.js";

const version = 1;

export async function backUp() {
  const entries = await Promise.all((await listEntries()).map(readEntry));
  const scenarios = entries.map(({ summary: { name, updated }, content }) => ({
    name,
    updated: new Date(updated).toISOString(),
    ...content,
  }));
  return JSON.stringify({ euaLibrary: version, scenarios, items: await allItems() });
}

/**
 * Adds what the library lacks of a file, and overwrites nothing. A damaged file adds nothing.
 * @param {string} text
 * @returns {Promise<number>} how many scenarios were added
 */
export async function restore(text) {
  const file = parse(text);
  const present = new Set((await listEntries()).map(({ name, updated }) => `${updated} ${name}`));
  const entries = file.scenarios
    .filter(({ name, updated }) => !present.has(`${Date.parse(updated)} ${name}`))
    .map(({ name, updated, scenario, state }) => {
      const entry = newEntry(name, { scenario, state });
      entry.summary.updated = Date.parse(updated);
      return entry;
    });
  await changeEntries(entries);
  const kept = await allItems();
  for (const { kind, id, value } of file.items) {
    const ofKind = kept.filter((item) => item.kind === kind);
    if (ofKind.some((item) => JSON.stringify(item.value) === JSON.stringify(value))) continue;
    await items(kind).put(ofKind.some((item) => item.id === id) ? newKey() : id, value);
  }
  return entries.length;
}

/**
 * @param {string} text
 * @returns {{scenarios: any[], items: any[]}}
 */
function parse(text) {
  let file;
  try {
    file = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    throw new Error("This file is cut off, or is not JSON. Choose one that Export all wrote.");
  }
  if (file?.euaLibrary > version) throw new Error("This library was exported by a newer EUA Lab.");
  if (file?.euaLibrary !== version || !Array.isArray(file.scenarios) || !Array.isArray(file.items)) {
    throw new Error("This is not a library that Export all wrote. To open one scenario, drop it on the map.");
  }
  const scenario = file.scenarios.findIndex((/** @type {any} */ each) => !isSound(each));
  if (scenario >= 0) throw new Error(`Scenario ${scenario + 1} of this library is damaged, so nothing was added.`);
  const item = file.items.findIndex((/** @type {any} */ each) => !isText(each?.kind) || !isText(each.id));
  if (item >= 0) throw new Error(`Item ${item + 1} of this library is damaged, so nothing was added.`);
  return file;
}

/** @param {unknown} value */
const isText = (value) => typeof value === "string";

/**
 * Whether the page can draw it. The server judges the amounts when it is opened.
 * @param {any} entry
 */
function isSound(entry) {
  const { name, updated, state, scenario } = entry ?? {};
  const { eua, features } = scenario ?? {};
  /** @param {any} feature */
  const drawable = (feature) => {
    const { kind, capacity, demand } = feature?.properties ?? {};
    const vectors = [feature?.geometry?.coordinates, kind === "server" ? capacity : demand];
    return isText(feature?.id) && vectors.every((vector) => Array.isArray(vector) && vector.every(Number.isFinite));
  };
  const header = isText(eua?.name ?? "") && Array.isArray(eua?.resources) && eua.resources.every(isText);
  const dated = isText(name) && Number.isFinite(Date.parse(updated));
  return dated && state instanceof Object && header && Array.isArray(features) && features.every(drawable);
}
