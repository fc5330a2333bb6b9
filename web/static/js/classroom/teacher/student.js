/** @import { Entry } from "../../types/classroom.js" */
/** @import { Child } from "../../ui/dom.js" */
/** @import { Addresses } from "../../ui/reach.js" */
/** @import { FollowedClass } from "./follow.js" */
import { copyField } from "../../ui/copy-field.js";
import { openDialog } from "../../ui/dialog.js";
import { el } from "../../ui/dom.js";
import { button, selectField } from "../../ui/fields.js";
import { toast } from "../../ui/toast.js";
import { personalLink } from "../account.js";
import { classJSON } from "../api.js";
import { action, confirmFirst, problemLine } from "../parts.js";
import { timeField } from "./terms.js";

/**
 * What a teacher can do for one student.
 * @param {FollowedClass} followed
 * @param {Entry} student
 * @param {Addresses} addresses
 */
export function manageStudent(followed, { number, name, done, extension }, addresses) {
  const [path, { steps }, { closes }] = [`/students/${number}`, followed.roster.get(), followed.outline()];
  const problem = problemLine();
  /** @type {(label: string, change: () => Promise<unknown>, news: string) => HTMLElement} */
  const finishing = (label, change, news) => action(label, () => change().then(() => finish(news)), "", problem.show);
  /** @param {string} news */
  function finish(news) {
    dialog.close();
    toast(news);
  }
  /** @type {(controls: Child, about: string) => HTMLElement} */
  const part = (controls, about) =>
    el(
      "section",
      { class: "stack student-part" },
      el("div", { class: "lab-choice-row" }, controls),
      el("p", { class: "small muted" }, about),
    );

  /** @type {[string, string][]} */
  const options = steps.map((title, i) => [String(i + 1), `${i + 1}. ${title}`]);
  const step = selectField({ label: "Step", options, value: String(Math.min(done + 1, steps.length)) });
  const waive = () => followed.change(`${path}/waivers`, "POST", { step: Number(step.input.value) });

  const until = timeField("Closes for this student", extension);
  const extend = async () => followed.change(`${path}/extension`, "PUT", { closes: until.read() });

  async function reissue() {
    const pass = await classJSON(followed.pass, `${path}/key`, "POST");
    const link = copyField(`Personal link of ${name}`, personalLink(pass, addresses));
    renew.replaceWith(link);
    link.querySelector("input")?.focus();
  }
  const renew = action("Make a new personal link", reissue, "", problem.show);

  function remove() {
    dialog.close();
    confirmFirst(`Remove ${name}?`, "Their work on every lab is deleted for good.", "Remove for good", () =>
      followed.change(path, "DELETE"),
    );
  }

  /** @type {HTMLDialogElement} */
  const dialog = openDialog(name, [
    part(
      [step.element, finishing("Pass this step", waive, `The step is passed for ${name}.`)],
      "It earns its full points, and cannot be taken back.",
    ),
    closes &&
      part(
        [until.element, finishing("Set the extension", extend, "The extension is set.")],
        "Leave it empty for the lab's own closing time.",
      ),
    part(renew, "For a student who has lost theirs. Their work stays, and the old link stops working on every device."),
    problem.element,
    el("div", null, button("Remove from the class", remove, "danger")),
  ]);
}
