/** @import { Addresses } from "../ui/reach.js" */
/** @import { Pass, Settings } from "./types.js" */
import { copyField } from "../ui/copy-field.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { download } from "../ui/download.js";
import { button } from "../ui/fields.js";
import { reachableOrigin } from "../ui/reach.js";
import { askClass, classJSON, saveLab } from "./api.js";
import { teaching } from "./memory.js";
import { action, confirmFirst, showNotes } from "./parts.js";

/** @type {[keyof Settings, string][]} */
const switches = [
  ["paused", "Pause the class"],
  ["hideNames", "Hide names"],
  ["locked", "Close joining"],
];

/**
 * @param {Pass} pass
 * @param {Addresses} addresses
 * @param {(settings: Partial<Settings>) => Promise<void>} change
 */
export function teacherControls(pass, addresses, change) {
  /** @type {Partial<Settings>} */
  let now = {};
  const toggles = switches.map(([name, label]) => action(label, () => change({ [name]: !now[name] })));
  const paused = el("p", { class: "notice warning", hidden: true }, "Paused: students can look, but change nothing.");

  async function openNotes() {
    const save = action("Save the lab as a file", async () => saveLab(await classJSON(pass, "/file")));
    showNotes(await classJSON(pass, "/notes"), save, (step) => `/teach/${pass.code}/map?step=${step}`);
  }

  async function exportResults() {
    download(`class-${pass.code}.csv`, await (await askClass(pass, "/results.csv")).blob(), "text/csv");
  }

  function deleteClass() {
    const consequence = "All its students' work is deleted for good. Export the results first if you want them.";
    confirmFirst("Delete this class?", consequence, "Delete for good", async () => {
      await askClass(pass, "", "DELETE");
      leave(pass);
    });
  }

  const others = [
    action("Teacher's notes", openNotes, "quiet"),
    action("Export CSV", exportResults, "quiet"),
    button("Secret link", () => showSecret(pass, addresses), "quiet"),
    button("Delete class", deleteClass, "danger"),
  ];
  const rows = [toggles, others].map((buttons) => el("div", { class: "row" }, buttons));
  return {
    element: [el("div", { class: "row apart" }, rows), paused],
    /** @param {Settings} settings */
    show(settings) {
      now = settings;
      for (const [i, [name]] of switches.entries()) toggles[i].setAttribute("aria-pressed", String(settings[name]));
      paused.hidden = !settings.paused;
    },
  };
}

/**
 * @param {Pass} pass
 * @param {Addresses} addresses
 */
function showSecret(pass, addresses) {
  const reveal = button("Show the link", () => {
    const link = copyField("Teacher's link", `${reachableOrigin(addresses)}/teach/${pass.code}#${pass.key}`);
    reveal.replaceWith(link);
    link.querySelector("input")?.focus();
  });
  openDialog("Secret link", [
    el("p", null, "This browser remembers the class. To open it on another computer you need its secret link."),
    el("p", { class: "notice warning" }, "Whoever has the link is the teacher. Turn the projector off first."),
    reveal,
    el("p", { class: "muted" }, "On a shared computer, keep the link and then have the browser forget it."),
    button("Forget the class on this computer", () => leave(pass), "danger"),
  ]);
}

/** @param {Pass} pass */
function leave(pass) {
  teaching.forget(pass);
  location.replace("/labs");
}
