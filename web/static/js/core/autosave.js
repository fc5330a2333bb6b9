/** @import { App } from "./app.js" */
/** @import { Scenario } from "./types.js" */
import { toast } from "../ui/toast.js";

/** @typedef {{version: 1, address: string, scenario?: Scenario, state: Record<string, unknown>}} Saved */

const key = "eualab.work";
const pauseMs = 800;

// Taken once: a link pasted over this page changes the address before the last save.
const address = location.pathname + location.search + location.hash;
/** A person's own work and their changes to a link are kept apart. */
const slot = address === "/" ? key : `${key}.link`;

/**
 * Saves to the tab's own storage, so that a reload loses nothing and tabs stay
 * apart. Edited scenarios also go to the browser's, for after the tab is closed.
 * @param {App} app
 * @param {boolean} edited whether the scenario already differs from what the address opens
 */
export function startAutosave(app, edited) {
  let timer = 0;
  let scenarioIsNew = false;
  let warned = false;

  function save() {
    clearTimeout(timer);
    timer = 0;
    const saved = {
      version: 1,
      address,
      scenario: edited ? app.doc.own() : undefined,
      state: app.state.capture(),
    };
    const text = JSON.stringify(saved);
    const kept = write("sessionStorage", slot, text);
    if (kept && scenarioIsNew) write("localStorage", slot, text);
    scenarioIsNew = false;
    if (!kept && edited && !warned)
      toast("The browser cannot autosave this scenario. Export it to keep it.", "warning");
    warned = !kept && edited;
  }

  function saveSoon() {
    clearTimeout(timer);
    timer = window.setTimeout(save, pauseMs);
  }

  app.doc.edited.on(() => {
    edited = scenarioIsNew = true;
    saveSoon();
  });
  app.state.changed.on(saveSoon);
  addEventListener("pagehide", () => timer && save());
  document.addEventListener("visibilitychange", () => timer && save());
  save();
}

/** What this tab saved at this address. A link that is opened anew, not reloaded, starts from what it holds. */
export function savedInTab() {
  const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  const saved = read("sessionStorage", slot);
  return saved?.address === address && (address === "/" || visit?.type !== "navigate") ? saved : undefined;
}

/** The scenarios that were last edited in any tab: the person's own, and one from a link. */
export function lastWork() {
  return { own: read("localStorage", key)?.scenario, linked: read("localStorage", `${key}.link`)?.scenario };
}

/**
 * @param {"sessionStorage" | "localStorage"} storage
 * @param {string} name
 * @returns {Saved | undefined}
 */
function read(storage, name) {
  try {
    const saved = JSON.parse(window[storage].getItem(name) ?? "null");
    return saved?.version === 1 ? saved : undefined;
  } catch {
    return undefined; // storage is blocked, as in some frames
  }
}

/**
 * @param {"sessionStorage" | "localStorage"} storage
 * @param {string} name
 * @param {string} text
 */
function write(storage, name, text) {
  try {
    window[storage].setItem(name, text);
    return true;
  } catch {
    return false;
  }
}
