/** @import { LabFile, LabRef } from "../classroom/types.js" */
import { askAsTeacher, openClass, saveLab } from "../classroom/api.js";
import { attending, keepOwnLab, recall, teaching } from "../classroom/memory.js";
import { action, formDialog, labFileButton, showNotes } from "../classroom/parts.js";
import { taskFields } from "../classroom/teacher/terms.js";
import { byId, el, fill } from "../ui/dom.js";
import { field } from "../ui/fields.js";

for (const card of document.querySelectorAll("[data-lab]")) {
  const id = card.getAttribute("data-lab") ?? "";
  const steps = Number(card.getAttribute("data-steps"));
  const done = recall(`lab.${id}`)?.done ?? 0;
  if (done > 0) {
    card.querySelector("a")?.replaceChildren(done < steps ? "Continue" : "Review");
    const badge = done < steps ? el("span", { class: "badge" }, `${done} of ${steps}`) : finished();
    card.querySelector("p")?.append(badge);
  }
  card.querySelector(".row")?.append(...teacherButtons({ id }, card.querySelector("h2")?.textContent ?? ""));
}
byId("ways").append(action("Start a course", startCourse));
showClasses();
showOwn(recall("own-lab"));

async function startCourse() {
  const name = field("Course name", el("input", { type: "text", maxlength: 100, required: true }));
  const task = await taskFields({ variants: true });
  const about = el("p", { class: "muted" }, "Choose its first lab. You can add more, and change all this, later.");
  formDialog("Start a course", [name.element, about, task.element], "Start the course", () =>
    openClass({ ...task.read(), name: name.input.value }, name.input.value),
  );
}

function finished() {
  return el("span", { class: "badge good" }, "Finished");
}

/**
 * @param {LabRef} lab
 * @param {string} title
 */
function teacherButtons(lab, title) {
  const save = () => action("Save the lab as a file", async () => saveLab(await askAsTeacher("labs/file", lab)));
  return [
    action("Open a class", () => openClass(lab, title)),
    action("Teacher's notes", async () => showNotes(await askAsTeacher("labs/notes", lab), save()), "quiet"),
  ];
}

function showClasses() {
  const links = [
    ...teaching.all().map(({ code, name }) => [`/teach/${code}`, `Teaching ${code}: ${name}`]),
    ...attending.all().map(({ code, name }) => [`/course/${code}`, `In ${code} as ${name}`]),
  ].map(([href, text]) => el("a", { class: "button", href }, text));
  byId("classes").hidden = links.length === 0;
  fill(byId("classes"), el("h2", null, "Your classes"), el("div", { class: "row" }, links));
}

/**
 * @param {LabFile | undefined} lab
 * @param {string} [problem]
 */
function showOwn(lab, problem) {
  async function start() {
    if (lab && JSON.stringify(lab) !== JSON.stringify(recall("own-lab"))) keepOwnLab(lab);
    location.assign("/labs/own");
  }
  fill(
    byId("own"),
    lab && el("h3", null, lab.title),
    el(
      "div",
      { class: "row" },
      lab && [action("Start", start, "primary"), teacherButtons({ lab }, lab.title)],
      labFileButton(showOwn, (refusal) => showOwn(lab, refusal)),
    ),
    problem && el("p", { class: "notice error", role: "alert" }, problem),
  );
}
