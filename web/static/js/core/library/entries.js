// A stored entry is never changed. Saving writes a new one, and deletes in the same transaction those that it was
// made from. So a save needs no read, and two tabs that edit one entry leave two entries and lose nothing.

/** @import { Layers, Scenario } from "../types.js" */
/** @import { Stores } from "./database.js" */
import { isServer } from "../document.js";
import { newKey, read, write } from "./database.js";
import { thumbnailOf } from "./thumbnail.js";

/** @typedef {{scenario: Scenario, state: Record<string, any>}} Content */

/**
 * @typedef {object} Summary
 * @property {string} id
 * @property {string} name
 * @property {number} updated in milliseconds since 1970
 * @property {number} users
 * @property {number} servers
 * @property {boolean} [traced] whether it has recorded movement
 * @property {import("./thumbnail.js").Thumbnail} thumbnail
 */

/** @typedef {{summary: Summary, content: Content}} Entry */

/**
 * @param {string} name
 * @param {Content} content
 * @param {Layers} [layers] colour the thumbnail
 * @returns {Entry}
 */
export function newEntry(name, content, layers) {
  const { features } = content.scenario;
  const servers = features.filter(isServer).length;
  const counts = { servers, users: features.length - servers, traced: Boolean(content.state.trace) };
  const thumbnail = thumbnailOf(features, layers);
  return { content, summary: { id: newKey(), name, updated: Date.now(), ...counts, thumbnail } };
}

/**
 * A new entry with another name.
 * @param {Entry} entry
 * @param {string} title
 * @returns {Entry}
 */
export function retitled({ summary, content }, title) {
  const state = { ...content.state, story: { ...content.state.story, title } };
  return { summary: { ...summary, id: newKey(), name: title }, content: { ...content, state } };
}

/** @returns {Promise<Summary[]>} the newest first */
export async function listEntries() {
  /** @type {Summary[]} */
  const summaries = await read((stores) => stores.summaries.getAll());
  return summaries.reverse().sort((a, b) => b.updated - a.updated);
}

/**
 * @param {Summary} summary
 * @returns {Promise<Entry>}
 */
export async function readEntry(summary) {
  const content = await read((stores) => stores.contents.get(summary.id));
  if (!content) throw new Error(`“${summary.name}” has just been changed or deleted in another tab.`);
  return { summary, content };
}

/**
 * @param {Entry[]} added
 * @param {string[]} [removed]
 */
export function changeEntries(added, removed = []) {
  return write((stores) => replaceEntries(stores, added, removed));
}

/**
 * The same, within a transaction.
 * @param {Stores} stores
 * @param {Entry[]} added
 * @param {string[]} removed
 */
export function replaceEntries({ summaries, contents }, added, removed) {
  for (const id of removed) for (const store of [summaries, contents]) store.delete(id);
  for (const { summary, content } of added) {
    summaries.put(summary, summary.id);
    contents.put(content, summary.id);
  }
}
