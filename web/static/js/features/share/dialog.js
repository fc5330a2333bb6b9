/** @import { App } from "../../core/app.js" */
import { followsOn } from "../../core/choice.js";
import { copyField } from "../../ui/copy-field.js";
import { openDialog } from "../../ui/dialog.js";
import { el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { messageOf, sendJSON } from "../../ui/http.js";
import { LONGEST_QR_TEXT, qrCode } from "../../ui/qr.js";
import { reachableOrigin, reachWarning } from "../../ui/reach.js";
import { embedForm } from "./embed-form.js";
import { storyForm } from "./story-form.js";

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
  const output = el("div", { class: "stack share-output" });
  const embed = embedForm(app);
  const switches = kinds.map((kind) => button(kind.label, () => choose(kind)));
  let attempts = 0;
  let chosen = kinds[0];

  // A short link is stored for good, so none is made of half a sentence.
  function typed() {
    attempts++;
    embed.show("");
    if (!output.querySelector(".share-again"))
      fill(
        output,
        el(
          "div",
          { class: "share-again" },
          button("Make the link", () => choose(chosen), "primary"),
        ),
      );
  }

  /** @param {Kind} kind */
  async function choose(kind) {
    const attempt = ++attempts;
    chosen = kind;
    for (const [i, each] of kinds.entries()) switches[i].setAttribute("aria-pressed", String(each === kind));
    fill(output, el("p", { class: "muted", role: "status" }, "Making the link…"));
    embed.show("");
    try {
      const content = { scenario: app.doc.own(), state: await app.state.captureForLink() };
      const link = reachableOrigin(app.boot) + (await kind.path(content));
      if (attempt !== attempts) return;
      fill(output, describe(link, kind, content.state, whyFiguresMayDiffer(app, "trace" in content.state)));
      embed.show(link);
      // Unless the person has moved on to something else meanwhile.
      if (document.activeElement?.matches("body, dialog, dialog > header *"))
        output.querySelector("input")?.focus({ preventScroll: attempt === 1 });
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
  openDialog("Share", [
    storyForm(app, { typed, done: () => choose(chosen) }),
    kindSwitch,
    reachWarning(app.boot),
    output,
    embed.element,
  ]);
  choose(kinds[0]);
}

/**
 * @param {string} link
 * @param {Kind} kind
 * @param {Record<string, unknown>} state
 * @param {string | undefined} caveat
 */
function describe(link, kind, state, caveat) {
  const scannable = link.length <= LONGEST_QR_TEXT;
  const words = el(
    "div",
    { class: "stack" },
    el(
      "p",
      null,
      `It opens this scenario with its ${state.trace ? "recorded movement, " : ""}note, algorithm, view and comparison. Others edit their own copy.`,
    ),
    "myAlgorithm" in state &&
      el("p", null, "It carries the code of My algorithm, which runs only once the reader has chosen Run."),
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
 * @param {boolean} recorded a trace opens at the moment that is shown
 */
function whyFiguresMayDiffer({ choice, doc, live }, recorded) {
  if (doc.overlay.get() && !recorded)
    return "It holds the scenario itself, without the walk or plan that is shown on top of it.";
  if (followsOn(choice.get()))
    return "It is solved afresh on opening, so users will not keep the servers they have now.";
  const { result } = live;
  if (result?.proof?.optimal === false || result?.objective?.finished === false) {
    return "This answer is not proven, so the search may end at other figures on opening.";
  }
  return undefined;
}
