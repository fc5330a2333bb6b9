/** @import { App } from "../core/app.js" */
import { openDialog } from "../ui/dialog.js";
import { byId, el } from "../ui/dom.js";
import { button } from "../ui/fields.js";

/** @type {Record<string, string>} */
const keyNames = { arrowleft: "←", arrowright: "→", arrowup: "↑", arrowdown: "↓", escape: "Esc", " ": "Space" };

/** @param {App} app */
export function install(app) {
  const show = () => openDialog("Help and shortcuts", content(app));
  app.shortcuts.add({ keys: ["?"], label: "This help", run: show });
  const footer = el("footer", { class: "small" }, button("Help and shortcuts (?)", show, "link"));
  byId("panel-body").append(app.controls.register("help", "Help", footer));
}

/** @param {App} app */
function content({ shortcuts, boot }) {
  const rows = shortcuts.all.map(({ keys, label }) =>
    el("tr", null, el("td", null, label), el("td", null, ...keys.map((key) => [el("kbd", null, spell(key)), " "]))),
  );
  return [
    el(
      "p",
      null,
      "Each server covers a circle and has limited resources. The task is to serve as many users as possible, " +
        "and then on as few servers as possible. Drag anything, and the chosen algorithm answers. " +
        "Select a user or a server to learn why it is as it is; Shift and drag selects a group.",
    ),
    el(
      "table",
      { class: "table" },
      el("thead", null, el("tr", null, el("th", null, "To"), el("th", null, "Press"))),
      el("tbody", null, rows),
    ),
    el(
      "p",
      { class: "muted small" },
      "The problem and MCF are from ",
      el("a", { href: "https://doi.org/10.1109/TCC.2020.3001570" }, "Lai et al., IEEE TCC 2020"),
      `. ${boot.source}`,
    ),
  ];
}

/** @param {string} key */
function spell(key) {
  const control = /Mac|iP/.test(navigator.platform) ? "⌘" : "Ctrl";
  const parts = key.split("+").map((part) => (part === "ctrl" ? control : part));
  return parts.map((part) => keyNames[part] ?? part.charAt(0).toUpperCase() + part.slice(1)).join("+");
}
