/** @import { Addresses } from "../../ui/reach.js" */
/** @import { Pass } from "../types.js" */
/** @import { FollowedClass } from "./follow.js" */
import { copyField } from "../../ui/copy-field.js";
import { openDialog } from "../../ui/dialog.js";
import { el } from "../../ui/dom.js";
import { button, field } from "../../ui/fields.js";
import { reachableOrigin } from "../../ui/reach.js";
import { askClass } from "../api.js";
import { recall, remember, teaching } from "../memory.js";
import { action, confirmFirst, formDialog } from "../parts.js";

/** @type {["paused" | "hideNames" | "locked", string][]} */
const switches = [
  ["paused", "Pause the class"],
  ["hideNames", "Hide names"],
  ["locked", "Close joining"],
];

/**
 * The controls of the class as a whole.
 * @param {FollowedClass} followed
 * @param {Addresses} addresses
 */
export function classControls(followed, addresses) {
  const { roster } = followed;
  const toggles = switches.map(([name, label]) =>
    action(label, () => followed.change("", "PATCH", { [name]: !roster.get()[name] })),
  );
  const projector = el("a", { class: "button", target: "_blank" }, "Projector view");
  const paused = el("p", { class: "notice warning", hidden: true }, "Paused: students can look, but change nothing.");
  // A term outlasts what some browsers remember.
  const linkSeen = `link-seen.${followed.pass.code}`;
  const openSecret = () =>
    showSecret(followed.pass, addresses, () => {
      remember(linkSeen, true);
      reminder.hidden = true;
    });
  const reminder = el(
    "p",
    { class: "notice" },
    "A browser may forget the course before the term ends. ",
    button("Keep its link", openSecret, "link"),
    " somewhere safe.",
  );
  roster.watch((now) => {
    reminder.hidden = (!now.name && now.labs.length === 1) || Boolean(recall(linkSeen));
    for (const [i, [name]] of switches.entries()) toggles[i].setAttribute("aria-pressed", String(now[name]));
    paused.hidden = !now.paused;
    projector.href = `/teach/${now.code}/projector?lab=${now.lab}`;
  });

  function rename() {
    const name = field("Course name", el("input", { type: "text", maxlength: 100, value: roster.get().name }));
    formDialog("Name the course", name.element, "Save", () => followed.change("", "PATCH", { name: name.input.value }));
  }

  function deleteClass() {
    const consequence = "All its students' work, marks and names are deleted for good. Export what you need first.";
    confirmFirst("Delete this class?", consequence, "Delete for good", async () => {
      await askClass(followed.pass, "", "DELETE");
      leave(followed.pass);
    });
  }

  const others = [
    button("Rename", rename, "quiet"),
    button("Secret link", openSecret, "quiet"),
    button("Delete class", deleteClass, "danger"),
  ];
  const rows = [[projector, toggles], others].map((buttons) => el("div", { class: "row" }, buttons));
  return [el("div", { class: "row apart" }, rows), paused, reminder];
}

/**
 * @param {Pass} pass
 * @param {Addresses} addresses
 * @param {() => void} onShown
 */
function showSecret(pass, addresses, onShown) {
  const reveal = button("Show the link", () => {
    onShown();
    const link = copyField("Teacher's link", `${reachableOrigin(addresses)}/teach/${pass.code}#${pass.key}`);
    reveal.replaceWith(link);
    link.querySelector("input")?.focus();
  });
  openDialog("Secret link", [
    el("p", null, "This browser remembers the class. To open it on another computer you need its secret link."),
    el("p", { class: "notice warning" }, "Whoever has the link is the teacher. Turn the projector off first."),
    reveal,
    el("p", { class: "muted" }, "If it is lost, whoever runs this server can make a new one."),
    el("p", { class: "muted" }, "On a shared computer, keep the link and then have the browser forget it."),
    button("Forget the class on this computer", () => leave(pass), "danger"),
  ]);
}

/** @param {Pass} pass */
function leave(pass) {
  teaching.forget(pass);
  remember(`link-seen.${pass.code}`, undefined);
  location.replace("/labs");
}
