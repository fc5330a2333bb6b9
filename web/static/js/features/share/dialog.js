/** @import { App } from "../../core/app.js" */
import { copyField } from "../../ui/copy-field.js";
import { openDialog } from "../../ui/dialog.js";
import { el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { messageOf, sendJSON } from "../../ui/http.js";
import { LONGEST_QR_TEXT, qrCode } from "../../ui/qr.js";
import { reachableOrigin, reachWarning } from "../../ui/reach.js";
import { embedForm } from "./embed-form.js";

/**
 * @typedef {object} Kind
 * @property {string} label
 * @property {string} about
 * @property {(content: unknown) => Promise<string>} path
 */

/** @type {Kind[]} */
const kinds = [
  {
    label: "Short link",
    about: "It is kept on this server, and never changes.",
    path: async (content) => `/s/${(await sendJSON("/api/v1/links", content)).id}`,
  },
  {
    label: "Self-contained link",
    about: "Nothing is stored. The part after the # holds it all, and opens on any installation of EUA Lab.",
    path: async (content) => `/#${(await sendJSON("/api/v1/links/pack", content)).fragment}`,
  },
];

/** @param {App} app */
export function openShareDialog(app) {
  // Users may be walking, and both kinds must hold the same moment.
  const content = { scenario: app.doc.toJSON(), state: app.state.capture() };
  const caveat = whyFiguresMayDiffer(app);
  const output = el("div", { class: "stack share-output" });
  const embed = embedForm(app);
  const switches = kinds.map((kind) => button(kind.label, () => choose(kind)));
  let attempts = 0;

  /** @param {Kind} kind */
  async function choose(kind) {
    const attempt = ++attempts;
    for (const [i, each] of kinds.entries()) switches[i].setAttribute("aria-pressed", String(each === kind));
    fill(output, el("p", { class: "muted", role: "status" }, "Making the link…"));
    embed.show("");
    try {
      const link = reachableOrigin(app.boot) + (await kind.path(content));
      if (attempt !== attempts) return;
      fill(output, describe(link, kind, caveat));
      embed.show(link);
      if (attempt === 1) output.querySelector("input")?.focus();
    } catch (error) {
      if (attempt !== attempts) return;
      const other = kinds[1 - kinds.indexOf(kind)];
      fill(
        output,
        el("p", { class: "notice error sentence", role: "alert" }, messageOf(error)),
        el(
          "div",
          { class: "row" },
          button(`Make a ${other.label.toLowerCase()} instead`, () => choose(other), "primary"),
          button("Try again", () => choose(kind)),
        ),
      );
    }
  }

  const kindSwitch = el("div", { class: "switch", role: "group", "aria-label": "Kind of link" }, switches);
  openDialog("Share", [kindSwitch, reachWarning(app.boot), output, embed.element]);
  choose(kinds[0]);
}

/**
 * @param {string} link
 * @param {Kind} kind
 * @param {string | undefined} caveat
 */
function describe(link, kind, caveat) {
  const scannable = link.length <= LONGEST_QR_TEXT;
  const words = el(
    "div",
    { class: "stack" },
    el("p", null, "It opens this scenario with its algorithm, seed, view and comparison. Others edit their own copy."),
    el("p", { class: "muted" }, kind.about),
    !scannable &&
      el("p", { class: "muted" }, `${link.length.toLocaleString("en")} characters. For a QR code, use the short link.`),
    caveat && el("p", { class: "muted" }, caveat),
  );
  const layout = link.length > 200 ? "share-about dense" : "share-about";
  return [
    copyField("Link", link),
    el("div", { class: layout }, scannable && qrCode(link, "QR code of the link"), words),
  ];
}

/**
 * A link holds the question, and the answer is worked out anew.
 * @param {App} app
 */
function whyFiguresMayDiffer({ choice, live }) {
  if (choice.get().keep) return "It is solved afresh on opening, so users will not keep the servers they have now.";
  const { result } = live;
  if (result?.proof?.optimal === false || result?.objective?.finished === false) {
    return "This answer is not proven, so the search may end at other figures on opening.";
  }
  return undefined;
}
