import { read, write } from "./database.js";

/** @typedef {{kind: string, id: string, value: any}} Item its value is JSON */

/**
 * Work of one kind that belongs to no scenario, such as algorithms. A failure's message can be shown as it is.
 * @param {string} kind
 */
export function items(kind) {
  return {
    list: async () => (await allItems()).filter((item) => item.kind === kind),
    /** @type {(id: string, value: unknown) => Promise<void>} */
    put: (id, value) => write((stores) => stores.items.put({ kind, id, value }, [kind, id])),
    /** @type {(id: string) => Promise<void>} */
    remove: (id) => write((stores) => stores.items.delete([kind, id])),
  };
}

/** @returns {Promise<Item[]>} */
export function allItems() {
  return read((stores) => stores.items.getAll());
}
