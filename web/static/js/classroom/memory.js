// What the browser remembers of labs and classes.

/** @import { LabFile, Pass } from "./types.js" */

const version = 1;

/**
 * @param {string} name
 * @param {"localStorage" | "sessionStorage"} [storage]
 * @returns {any}
 */
export function recall(name, storage = "localStorage") {
  try {
    const kept = JSON.parse(window[storage].getItem(`eualab.${name}`) ?? "null");
    return kept?.version === version ? kept.value : undefined;
  } catch {
    return undefined; // storage is blocked, as in some frames
  }
}

/**
 * Keeps a value, or forgets it if it is undefined, and says whether the browser allowed that.
 * @param {string} name
 * @param {unknown} value
 * @param {"localStorage" | "sessionStorage"} [storage]
 */
export function remember(name, value, storage = "localStorage") {
  try {
    if (value === undefined) window[storage].removeItem(`eualab.${name}`);
    else window[storage].setItem(`eualab.${name}`, JSON.stringify({ version, value }));
    return true;
  } catch {
    return false;
  }
}

/** The keys that this browser holds in one role, the latest first. */
class Passes {
  /** @param {string} name */
  constructor(name) {
    this.name = name;
  }

  /** @returns {Pass[]} */
  all() {
    return [...this.#passing(), ...(recall(this.name) ?? [])];
  }

  /** Those that last only as long as this tab. @returns {Pass[]} */
  #passing() {
    return recall(`${this.name}.passing`, "sessionStorage") ?? [];
  }

  /** @param {Pass} pass */
  isPassing(pass) {
    return this.#passing().some(({ key }) => key === pass.key);
  }

  /**
   * The pass that this tab has been using, so that two people can share a browser, or else the latest.
   * @param {string} code
   */
  find(code) {
    const held = this.all().filter((pass) => pass.code === code);
    const pass = held.find(({ key }) => key === recall(this.name, "sessionStorage")) ?? held.at(0);
    if (pass) remember(this.name, pass.key, "sessionStorage");
    return pass;
  }

  /**
   * @param {Pass} pass
   * @param {boolean} [passing] on a shared computer
   */
  keep({ code, key, name }, passing = false) {
    this.forget({ code, key, name });
    remember(this.name, key, "sessionStorage");
    if (passing) return remember(`${this.name}.passing`, [{ code, key, name }, ...this.#passing()], "sessionStorage");
    return remember(this.name, [{ code, key, name }, ...(recall(this.name) ?? [])]);
  }

  /** @param {Pass} pass */
  forget(pass) {
    /** @type {(passes?: Pass[]) => Pass[]} */
    const others = (passes = []) => passes.filter(({ key }) => key !== pass.key);
    remember(this.name, others(recall(this.name)));
    remember(`${this.name}.passing`, others(this.#passing()), "sessionStorage");
    remember(this.name, undefined, "sessionStorage");
  }
}

export const teaching = new Passes("teaching");
export const attending = new Passes("attending");

/**
 * The pass for the class and the lab in this page's address. A key that came with the link leaves the address bar at once.
 * @param {Passes} passes
 * @returns {Pass | undefined}
 */
export function takePass(passes) {
  const [code, key] = [location.pathname.split("/")[2], location.hash.slice(1)];
  history.replaceState(null, "", location.pathname + location.search);
  addEventListener("hashchange", () => location.reload());
  const pass = key ? { code, key, name: "" } : passes.find(code);
  return pass && { ...pass, lab: Number(new URLSearchParams(location.search).get("lab")) || undefined };
}

/**
 * Where the browser keeps a student's work on a lab until the server has it.
 * @param {Pass} pass
 * @returns {[name: string, storage: "localStorage" | "sessionStorage"]}
 */
export function slotOf(pass) {
  const { code, key, lab = 1 } = pass;
  return [
    `class.${code}.${key}${lab === 1 ? "" : `.${lab}`}`,
    attending.isPassing(pass) ? "sessionStorage" : "localStorage",
  ];
}

/** @param {Pass} pass */
function slotsOf({ code, key }) {
  return /** @type {const} */ (["localStorage", "sessionStorage"]).flatMap((storage) =>
    Object.keys(window[storage])
      .filter((name) => name.startsWith(`eualab.class.${code}.${key}`))
      .map((name) => ({ name: name.slice("eualab.".length), storage })),
  );
}

/** @param {Pass} pass */
export function hasUnsentWork(pass) {
  return slotsOf(pass).some(({ name, storage }) => recall(name, storage)?.work);
}

/**
 * Leaves nothing of a student in this browser.
 * @param {Pass} pass
 */
export function signOut(pass) {
  for (const { name, storage } of slotsOf(pass)) remember(name, undefined, storage);
  attending.forget(pass);
}

/**
 * Makes this the lab that /labs/own opens, from its start.
 * @param {LabFile} lab
 */
export function keepOwnLab(lab) {
  remember("lab.own", undefined);
  if (!remember("own-lab", lab)) throw new Error("The browser has no room to keep this lab. A class can still use it.");
}
