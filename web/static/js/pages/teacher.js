/** @import { Pass, Roster, Settings } from "../classroom/types.js" */
import { classJSON, isShutOut, repeat } from "../classroom/api.js";
import { invitation } from "../classroom/invitation.js";
import { teaching } from "../classroom/memory.js";
import { rosterTable } from "../classroom/roster-table.js";
import { teacherControls } from "../classroom/teacher-controls.js";
import { byId, el, fill } from "../ui/dom.js";
import { messageOf } from "../ui/http.js";

const refreshMs = 1000;
const code = location.pathname.split("/")[2];
const addresses = JSON.parse(byId("addresses").textContent ?? "");
const trouble = el("p", { class: "notice warning", role: "status", hidden: true });

// The secret leaves the address bar at once: this page is made for a projector.
const linkedKey = location.hash.slice(1);
history.replaceState(null, "", location.pathname);
addEventListener("hashchange", () => location.reload());

const pass = linkedKey ? { code, key: linkedKey, name: "" } : teaching.find(code);
if (pass) follow(pass);
else shutOut("This page opens only with the teacher's secret link.");

/** @param {Pass} pass */
function follow(pass) {
  /** @type {((roster: Roster) => void) | undefined} */
  let show;
  let changes = 0;

  /** @param {Partial<Settings>} settings */
  async function change(settings) {
    changes++;
    const roster = await classJSON(pass, "", "PATCH", settings);
    changes++;
    show?.(roster);
  }

  fill(byId("teacher"), trouble);
  repeat(refreshMs, async () => {
    try {
      const asked = changes;
      const roster = await classJSON(pass, "");
      show ??= build({ ...pass, name: roster.title }, roster, change);
      // A list from before "Hide names" must not flash the names again.
      if (asked === changes) show(roster);
      trouble.hidden = true;
    } catch (error) {
      if (isShutOut(error)) {
        teaching.forget(pass);
        shutOut(messageOf(error));
        return false;
      }
      trouble.textContent = "The server does not answer. Students' work is safe, and this page will catch up.";
      trouble.hidden = false;
    }
    return true;
  });
}

/**
 * @param {Pass} pass
 * @param {Roster} first
 * @param {(settings: Partial<Settings>) => Promise<void>} change
 */
function build(pass, first, change) {
  teaching.keep(pass);
  byId("title").textContent = first.title;
  document.title = `${first.code}: ${first.title} · EUA Lab`;
  const controls = teacherControls(pass, addresses, change);
  const table = rosterTable(pass, first.steps);
  const live = el("div", { class: "stack" }, controls.element, table.element);
  fill(byId("teacher"), trouble, el("div", { class: "class-layout" }, invitation(first, addresses), live));
  return (/** @type {Roster} */ roster) => {
    controls.show(roster);
    table.show(roster.students);
  };
}

/** @param {string} reason */
function shutOut(reason) {
  fill(
    byId("teacher"),
    el("p", { class: "notice error sentence", role: "alert" }, reason),
    el("p", null, "Students go to ", el("a", { href: "/join" }, "Join a class"), "."),
  );
}
