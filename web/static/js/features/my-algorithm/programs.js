/** @import { Language } from "../../sandbox/sandbox.js" */
import { newKey } from "../../core/library/database.js";
import { items } from "../../core/library/items.js";
import { starters } from "./starters.js";

/** @typedef {{name: string, language: Language, source: string}} Program */
/** @typedef {Program & {id: string, changed: number}} Kept `changed` is 0 until it is stored */

const records = items("algorithms");

/**
 * The program in something that a link or a file holds, if there is one.
 * @param {any} value
 * @returns {Program | undefined}
 */
export function programIn(value) {
  const { name, language, source } = value ?? {};
  if (typeof source !== "string" || (language !== "python" && language !== "javascript")) return undefined;
  return { name: typeof name === "string" ? name.slice(0, 60) : "", language, source };
}

/**
 * @param {Language} language
 * @returns {Program}
 */
export const starter = (language) => ({ name: "", language, source: starters[language] });

/** @param {Program} program */
export const titleOf = ({ name }) => name.trim() || "My algorithm";

/**
 * @param {Program} program
 * @returns {Kept}
 */
export const unstored = ({ name, language, source }) => ({ name, language, source, id: newKey(), changed: 0 });

/**
 * The library's programs, the last changed first.
 * @returns {Promise<Kept[]>}
 */
export async function listPrograms() {
  const all = (await records.list()).flatMap(({ id, value }) => {
    const program = programIn(value);
    return program ? [{ ...program, id, changed: Number(value.changed) || 1 }] : [];
  });
  return all.sort((a, b) => b.changed - a.changed);
}

/**
 * Stores a program in place of `before`, or beside it if another tab has changed that since.
 * @param {Program} program
 * @param {Kept} before
 * @returns {Promise<Kept>}
 */
export async function storeProgram({ name, language, source }, before) {
  const stored = (await listPrograms()).find(({ id }) => id === before.id);
  const id = stored && stored.changed !== before.changed ? newKey() : before.id;
  const value = { name, language, source, changed: Math.max(Date.now(), before.changed + 1) };
  await records.put(id, value);
  return { ...value, id };
}

export const removeProgram = records.remove;
