/** @import { FollowedClass } from "../classroom/teacher/follow.js" */
/** @import { Child } from "../ui/dom.js" */
import { invitation } from "../classroom/invitation.js";
import { teaching } from "../classroom/memory.js";
import { classControls } from "../classroom/teacher/controls.js";
import { followClass } from "../classroom/teacher/follow.js";
import { itemAnalysis } from "../classroom/teacher/item-analysis.js";
import { labHeader, labList } from "../classroom/teacher/labs.js";
import { marking } from "../classroom/teacher/marking.js";
import { registerView } from "../classroom/teacher/register.js";
import { rosterTable } from "../classroom/teacher/roster-table.js";
import { byId, el, fill } from "../ui/dom.js";
import { button } from "../ui/fields.js";
import { refill } from "../ui/refill.js";

const addresses = JSON.parse(byId("addresses").textContent ?? "");

/** The page opens on the first, which holds no real names. @type {[string, (followed: FollowedClass, until: AbortSignal) => Child][]} */
const views = [
  ["Progress", (followed, until) => rosterTable(followed, until, addresses)],
  ["Steps", itemAnalysis],
  ["Written answers", marking],
  ["Gradebook", registerView],
];

followClass(byId("teacher"), (followed) => {
  let named = "";
  followed.roster.watch(({ code, name, labs }) => {
    const title = name || (labs.length > 1 ? `Course ${code}` : `Class ${code}`);
    if (named === `${title} ${labs[0].title}`) return;
    named = `${title} ${labs[0].title}`;
    teaching.keep({ code, key: followed.pass.key, name: name || labs[0].title });
    byId("title").textContent = title;
    document.title = `${code}: ${name || labs[0].title} · EUA Lab`;
  });
  const side = el("div", { class: "stack" }, labList(followed), invitation(followed.roster.get(), addresses));
  const main = el("div", { class: "stack" }, labHeader(followed), viewSwitch(followed));
  return [classControls(followed, addresses), el("div", { class: "class-layout" }, side, main)];
});

/** @param {FollowedClass} followed */
function viewSwitch(followed) {
  const place = el("div", { class: "stack" });
  const waiting = el("span", { class: "badge warning" });
  const buttons = views.map(([label, view], i) => button([label, view === marking && waiting], () => open(i)));
  let [chosen, showing, subject] = [0, new AbortController(), ""];
  let hidden = followed.roster.get().hideNames;

  /** @param {number} index */
  function open(index) {
    showing.abort();
    [chosen, showing] = [index, new AbortController()];
    for (const [i, tab] of buttons.entries()) tab.setAttribute("aria-pressed", String(i === index));
    fill(place, views[index][1](followed, showing.signal));
  }

  followed.roster.watch(({ lab, labs, hideNames, students }) => {
    const unmarked = students.reduce((sum, student) => sum + student.unmarked, 0);
    refill(waiting, `${unmarked} to mark`);
    waiting.hidden = unmarked === 0;
    const now = JSON.stringify([lab, labs, hideNames]);
    if (subject === now) return;
    // Whoever hides names has the page on a wall, where the gradebook's must not stay.
    const leaves = hideNames && !hidden && views[chosen][1] === registerView;
    [subject, hidden] = [now, hideNames];
    open(leaves ? 0 : chosen);
  });
  return [el("div", { class: "switch views", role: "group", "aria-label": "Views" }, buttons), place];
}
