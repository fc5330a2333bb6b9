// The browser's database. What it holds must open in later releases, so stores and their records only grow.

const name = "eualab";
const version = 1;

/**
 * `summaries` and `contents` are the two halves of a library entry, `tabs` is what each tab has open, and
 * `items` is work that belongs to no scenario.
 */
const stores = /** @type {const} */ (["summaries", "contents", "tabs", "items"]);

/** @typedef {Record<typeof stores[number], IDBObjectStore>} Stores */

/** @type {IDBDatabase | undefined} */
let database;
/** @type {Promise<IDBDatabase> | undefined} */
let opening;

/** @returns {Promise<IDBDatabase>} */
function open() {
  opening ??= new Promise((resolve, reject) => {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
      for (const store of stores) request.result.createObjectStore(store);
    };
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const opened = request.result;
      // A later release wants to upgrade it, or the person has cleared the site's data.
      opened.onversionchange = opened.onclose = () => {
        opened.close();
        database = opening = undefined;
      };
      database = opened;
      resolve(opened);
    };
  });
  return opening;
}

/**
 * Runs requests as one transaction. Once the database is open it is handed over before this returns, so that it
 * outlives a page that is closing.
 * @param {IDBTransactionMode} mode
 * @param {(stores: Stores) => IDBRequest | void} work
 * @returns {Promise<any>} the result of the request that `work` returns
 */
async function transact(mode, work) {
  try {
    const transaction = (database ?? (await open())).transaction(stores, mode);
    return await new Promise((resolve, reject) => {
      transaction.onabort = () => reject(transaction.error);
      try {
        const request = work(
          /** @type {Stores} */ (Object.fromEntries(stores.map((s) => [s, transaction.objectStore(s)]))),
        );
        transaction.oncomplete = () => resolve(request?.result);
        transaction.commit();
      } catch (error) {
        reject(error);
        transaction.abort();
      }
    });
  } catch (error) {
    if (!database) opening = undefined;
    throw new Error(explain(error), { cause: error });
  }
}

/** @param {(stores: Stores) => IDBRequest} work */
export const read = (work) => transact("readonly", work);

/** @param {(stores: Stores) => void} work */
export const write = (work) => transact("readwrite", (stores) => void work(stores));

/** @param {unknown} error */
function explain(error) {
  const kind = error instanceof Error ? error.name : "";
  if (kind === "QuotaExceededError") return "This browser's storage is full.";
  if (kind === "VersionError") return "This browser's library was written by a newer EUA Lab.";
  return "This browser does not let the page store anything.";
}

let lastTime = 0;

/** A key that no other tab makes. Keys sort by age. Plain HTTP has no crypto.randomUUID. */
export function newKey() {
  lastTime = Math.max(lastTime + 1, Date.now());
  return `${lastTime}-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
}
