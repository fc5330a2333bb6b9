// The three ways to be at a lab: alone, in a class, and as a teacher who looks on.

/** @import { Desk, LabRef } from "../../classroom/types.js" */
/** @import { App, Opened } from "../../core/app.js" */
import { askLab, classJSON, isShutOut, repeat, statusOf } from "../../classroom/api.js";
import { attending, recall, remember, teaching } from "../../classroom/memory.js";
import { confirmFirst } from "../../classroom/parts.js";
import { el } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { messageOf } from "../../ui/http.js";
import { Notebook } from "./notebook.js";
import { fitPage } from "./page.js";
import { showSheet } from "./sheet.js";

const refreshMs = 1500;
const pausedReason = "Your teacher has paused the class.";

/**
 * @param {App} app
 * @param {string} id
 */
export async function openAlone(app, id) {
  /** @type {LabRef} */
  const lab = id === "own" ? { lab: recall("own-lab") } : { id };
  if ("lab" in lab && !lab.lab) throw new Error("This browser holds no lab of your own yet.");
  /** @type {Desk} */
  const desk = await askLab("open", lab);
  const slot = `lab.${id}`;
  const kept = recall(slot);
  if (kept) desk.report = await askLab("check", lab, kept).catch(() => desk.report);
  const notebook = new Notebook(app, desk, { slot, send: (work, done) => askLab("check", lab, { work, done }) });
  const restart = () =>
    confirmFirst("Start the lab again?", "Your steps and answers are forgotten.", "Start again", async () => {
      notebook.close();
      remember(slot, undefined);
      location.reload();
    });
  return present(app, desk, notebook, button("Start the lab again", restart, "link"));
}

/**
 * @param {App} app
 * @param {string} code
 */
export async function openInClass(app, code) {
  const pass = attending.find(code);
  if (!pass) {
    location.replace(`/join#${code}`);
    throw new Error("Join the class first.");
  }
  /** @type {Desk} */
  const desk = await classJSON(pass, "/work").catch((error) => {
    if (isShutOut(error)) attending.forget(pass);
    throw error;
  });
  const slot = `class.${code}.${pass.key}`;
  const notebook = new Notebook(app, desk, {
    slot,
    stored: true,
    send: (work) => classJSON(pass, "/work", "PUT", work),
  });
  repeat(refreshMs, async () => {
    try {
      const { paused } = await classJSON(pass, "/status");
      app.doc.locked.set(paused ? pausedReason : "");
    } catch (error) {
      if (!isShutOut(error)) return true;
      app.doc.locked.set("You are no longer in this class: the teacher has removed you, or deleted it.");
      notebook.close();
      remember(slot, undefined);
      attending.forget(pass);
      return false;
    }
    return true;
  });
  return present(app, desk, notebook);
}

/**
 * @param {App} app
 * @param {string} code
 */
export async function openToWatch(app, code) {
  const pass = teaching.find(code);
  if (!pass) throw new Error("This page opens only from the teacher's page.");
  const query = new URLSearchParams(location.search);
  const ofStudent = query.has("student");
  const path = ofStudent ? `/students/${Number(query.get("student"))}` : `/worked/${Number(query.get("step"))}`;
  /** @type {Desk} */
  let desk = await classJSON(pass, path);
  const notebook = new Notebook(app, desk);
  app.doc.locked.set("You are looking on, and can change nothing here.");

  async function refresh() {
    try {
      const before = desk;
      desk = await classJSON(/** @type {import("../../classroom/types.js").Pass} */ (pass), path);
      if (JSON.stringify(desk) !== JSON.stringify(before)) notebook.show(desk);
      return true;
    } catch (error) {
      const over = [403, 404].includes(statusOf(error));
      if (over) app.doc.locked.set(messageOf(error));
      return !over;
    }
  }

  if (ofStudent) app.started.on(() => repeat(refreshMs, refresh));
  return present(app, desk, notebook, el("a", { href: `/teach/${code}` }, "Back to the class"));
}

/**
 * @param {App} app
 * @param {Desk} desk
 * @param {Notebook} notebook
 * @param {HTMLElement} [extra] for the foot of the sheet
 * @returns {Opened}
 */
function present(app, { sheet }, notebook, extra) {
  document.title = `${sheet.title} · EUA Lab`;
  fitPage(app, sheet, notebook.readOnly);
  showSheet(app, sheet, notebook, extra);
  return { scenario: notebook.opening.scenario, state: { choice: notebook.opening.choice }, autosave: false };
}
