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
    return recall(this.name) ?? [];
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

  /** @param {Pass} pass */
  keep(pass) {
    remember(this.name, pass.key, "sessionStorage");
    return remember(this.name, [pass, ...this.all().filter(({ key }) => key !== pass.key)]);
  }

  /** @param {Pass} pass */
  forget(pass) {
    const others = this.all().filter(({ key }) => key !== pass.key);
    remember(this.name, others);
    remember(this.name, undefined, "sessionStorage");
  }
}

export const teaching = new Passes("teaching");
export const attending = new Passes("attending");

/**
 * Makes this the lab that /labs/own opens, from its start.
 * @param {LabFile} lab
 */
export function keepOwnLab(lab) {
  remember("lab.own", undefined);
  if (!remember("own-lab", lab)) throw new Error("The browser has no room to keep this lab. A class can still use it.");
}
