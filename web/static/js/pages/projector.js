// For the wall: how to join, and how far the class has got. No answers, marks or real names.

/** @import { Roster } from "../types/classroom.js" */
import { invitation } from "../classroom/invitation.js";
import { leaderboard } from "../classroom/leaderboard.js";
import { byStep } from "../classroom/tallies.js";
import { followClass } from "../classroom/teacher/follow.js";
import { scheduleText } from "../classroom/wording.js";
import { byId, el } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { refill } from "../ui/refill.js";

const addresses = JSON.parse(byId("addresses").textContent ?? "");

followClass(byId("projector"), (followed) => {
  const joining = invitation(followed.roster.get(), addresses, { link: false });
  const progress = el("div", { class: "stack" });
  followed.roster.watch((roster) => {
    const { title, students, paused, locked, leaders } = roster;
    refill(byId("title"), title);
    document.title = `Projector: ${title} · EUA Lab`;
    joining.hidden = locked;
    const facts = [count(students.length, "student"), scheduleText(followed.outline())].filter(Boolean).join(" · ");
    refill(
      progress,
      el("p", { class: "row muted" }, facts, paused && el("span", { class: "badge warning" }, "Paused")),
      bars(roster),
      leaders && leaderboard(leaders),
    );
  });
  return el("div", { class: "projection" }, joining, progress);
});

/** @param {Roster} roster */
function bars(roster) {
  const rows = byStep(roster).map(({ title, students }) =>
    el(
      "li",
      null,
      el("span", null, title),
      el("progress", { max: roster.students.length || 1, value: students.length, "aria-hidden": true }),
      el("strong", null, students.length),
    ),
  );
  return el("ol", { class: "step-bars", "aria-label": "Students on each step" }, rows);
}
