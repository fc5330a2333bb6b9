// The three ways to be at a lab: alone, in a class, and as a teacher who looks on.

/** @import { LabRef, Pass } from "../../classroom/types.js" */
/** @import { App, Opened } from "../../core/app.js" */
/** @import { Status, Workspace as ClassWorkspace } from "../../types/classroom.js" */
/** @import { Workspace } from "../../types/lab.js" */
/** @import { Child } from "../../ui/dom.js" */
import { askToSignOut, showPersonalLink } from "../../classroom/account.js";
import { askLab, classJSON, isShutOut, repeat, statusOf } from "../../classroom/api.js";
import { leaderboard } from "../../classroom/leaderboard.js";
import { attending, recall, remember, signOut, slotOf, takePass, teaching } from "../../classroom/memory.js";
import { confirmFirst } from "../../classroom/parts.js";
import { el } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { messageOf } from "../../ui/http.js";
import { refill } from "../../ui/refill.js";
import { joinLab } from "../my-algorithm/lab.js";
import { Notebook } from "./notebook.js";
import { fitPage } from "./page.js";
import { showSheet } from "./sheet.js";
import { editBetween } from "./work.js";

const refreshMs = 2500;
const leaderboardMs = 10_000;

/**
 * @param {App} app
 * @param {string} id
 */
export async function openAlone(app, id) {
  /** @type {LabRef} */
  const lab = id === "own" ? { lab: recall("own-lab") } : { id };
  if ("lab" in lab && !lab.lab) throw new Error("This browser holds no lab of your own yet.");
  /** @type {Workspace} */
  const workspace = await askLab("open", lab);
  const slot = `lab.${id}`;
  const kept = recall(slot);
  if (kept)
    workspace.report = await askLab("check", lab, { work: kept.work, done: kept.done }).catch(() => workspace.report);
  const notebook = new Notebook(app, workspace, {
    slot: [slot],
    send: (work, done) => askLab("check", lab, { work, done }),
  });
  const restart = () =>
    confirmFirst("Start the lab again?", "Your steps and answers are forgotten.", "Start again", async () => {
      notebook.close();
      remember(slot, undefined);
      location.reload();
    });
  return present(app, notebook, button("Start the lab again", restart, "link"));
}

/**
 * @param {App} app
 * @param {string} code
 */
export async function openInClass(app, code) {
  const pass = takePass(attending);
  if (!pass) {
    location.replace(`/join#${code}`);
    throw new Error("Join the class first.");
  }
  /** @type {ClassWorkspace} */
  const workspace = await classJSON(pass, "/work").catch((error) => {
    if (isShutOut(error)) signOut(pass);
    if ([404, 423].includes(statusOf(error))) location.replace(`/course/${code}`);
    throw error;
  });
  pass.lab = workspace.marks.number;
  const notebook = new Notebook(app, workspace, {
    slot: slotOf(pass),
    stored: true,
    send({ scenario, ...work }) {
      const edit = editBetween(workspace.sheet.scenario, scenario);
      return classJSON(pass, "/work", "PUT", edit ? { ...work, edit } : { ...work, scenario });
    },
  });
  app.started.on(() => repeat(refreshMs, () => catchUp(app, pass, notebook)));
  const links = [
    el("a", { href: `/course/${code}` }, "Labs and marks"),
    button("Personal link", () => showPersonalLink(pass, app.boot), "link"),
    button("Sign out", () => askToSignOut(pass, app.boot, () => notebook.close()), "link"),
  ];
  return present(app, notebook, links, workspace.sheet.codes && liveLeaderboard(pass, notebook));
}

/**
 * Follows what the teacher, the clock or another device has changed, and says whether to go on.
 * @param {App} app
 * @param {Pass} pass
 * @param {Notebook} notebook
 */
async function catchUp({ doc }, pass, notebook) {
  try {
    const known = notebook.marks;
    /** @type {Status} */
    const { paused, stamp } = await classJSON(pass, "/status");
    doc.locked.set(paused ? "Your teacher has paused the class." : "");
    const idle = () => notebook.settled && notebook.marks === known;
    if (stamp === known?.stamp || !idle()) return true;
    const workspace = await classJSON(pass, "/work");
    if (idle()) notebook.show(workspace);
  } catch (error) {
    if (![403, 404].includes(statusOf(error))) return true;
    const gone = "You are no longer in this class: the teacher has removed you, replaced your link, or deleted it.";
    doc.locked.set(isShutOut(error) ? gone : "Your teacher has removed this lab.");
    notebook.close();
    if (isShutOut(error)) signOut(pass);
    return false;
  }
  return true;
}

/**
 * @param {Pass} pass
 * @param {Notebook} notebook
 */
function liveLeaderboard(pass, notebook) {
  const place = el("div");
  const refresh = () =>
    classJSON(pass, "/leaderboard").then(
      (leaders) => {
        refill(place, leaderboard(leaders));
        return true;
      },
      (error) => ![403, 404].includes(statusOf(error)),
    );
  repeat(leaderboardMs, refresh);
  let served = notebook.report.get().score.served;
  notebook.report.on(({ score }) => {
    if (score.served !== served) refresh();
    served = score.served;
  });
  return place;
}

/**
 * @param {App} app
 * @param {string} code
 */
export async function openToWatch(app, code) {
  const pass = takePass(teaching);
  if (!pass) throw new Error("This page opens only from the teacher's page.");
  const query = new URLSearchParams(location.search);
  const ofStudent = query.has("student");
  const path = ofStudent ? `/students/${Number(query.get("student"))}` : `/worked/${Number(query.get("step"))}`;
  /** @type {Workspace} */
  let workspace = await classJSON(pass, path);
  const notebook = new Notebook(app, workspace);
  app.doc.locked.set("You are looking on, and can change nothing here.");

  async function refresh() {
    try {
      const before = workspace;
      workspace = await classJSON(/** @type {Pass} */ (pass), path);
      if (JSON.stringify(workspace) !== JSON.stringify(before)) notebook.show(workspace);
      return true;
    } catch (error) {
      const over = [403, 404].includes(statusOf(error));
      if (over) app.doc.locked.set(messageOf(error));
      return !over;
    }
  }

  if (ofStudent) app.started.on(() => repeat(refreshMs, refresh));
  return present(app, notebook, el("a", { href: `/teach/${code}?lab=${pass.lab ?? 0}` }, "Back to the class"));
}

/**
 * @param {App} app
 * @param {Notebook} notebook
 * @param {Child} links for the foot of the sheet
 * @param {Child} [extra] for under the step
 * @returns {Opened}
 */
function present(app, notebook, links, extra) {
  const sheet = notebook.sheet.get();
  if (sheet.codes) joinLab(app, notebook.program, notebook.readOnly);
  fitPage(app, sheet, notebook.readOnly);
  showSheet(app, notebook, links, extra);
  return { scenario: notebook.opening.scenario, state: { choice: notebook.opening.choice }, autosave: false };
}
