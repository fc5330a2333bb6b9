/** @import { App } from "../../core/app.js" */
/** @import { Frame } from "../../map/scene.js" */
/** @import { Covering, UserAnswer } from "../../types/why.js" */
import { drawReach } from "../../map/emphasis.js";
import { drawNames } from "../../map/labels.js";
import { el } from "../../ui/dom.js";
import { count, number } from "../../ui/format.js";
import { keyedButton } from "../../ui/refill.js";
import { showStep } from "../steps/index.js";
import { linkTo } from "./link.js";

/**
 * @param {App} app
 * @param {UserAnswer} answer
 */
export function explainUser(app, { server, headline, detail, step, covering, more }) {
  const steppable = step && app.drawers.offers("steps");
  const replay = steppable && keyedButton("step", `Show step ${step}`, () => showStep(app, step), { class: "link" });
  const rows = covering.map((each) =>
    el(
      "tr",
      null,
      el("th", { scope: "row" }, linkTo(app, { kind: "servers", id: each.id })),
      el("td", { class: "number" }, `${number(each.metres)} m`),
      el("td", { class: each.id === server ? "why-own" : undefined }, standing(each, server)),
    ),
  );
  const title = `Covered by ${count(covering.length + more, "server")}${more ? `; the first ${covering.length}` : ""}`;
  return [
    el("p", { class: "why-headline" }, headline),
    detail && el("p", { class: "muted small" }, detail, " ", replay || undefined),
    rows.length > 0 &&
      el(
        "div",
        { class: "why-list" },
        el("table", { class: "table" }, el("caption", null, title), el("tbody", null, rows)),
      ),
  ];
}

/**
 * @param {Covering} covering
 * @param {string | undefined} own
 */
function standing({ id, users, short }, own) {
  if (id === own) return "serves it";
  if (short) return `short of ${short}`;
  return users > 0 ? "has room" : "unused, has room";
}

/**
 * Outlines the servers that cover a user or, if none does, the nearest.
 * @param {Frame} frame
 * @param {UserAnswer} answer
 */
export function drawCovering(frame, { covering, nearest }) {
  const { doc, colours } = frame;
  const named = [];
  for (const { id, short } of nearest ? [{ id: nearest, short: "" }] : covering) {
    const server = doc.servers.get(id);
    if (!server) continue;
    drawReach(frame, server, short ? colours.cloud : colours.server, covering.length <= 3);
    named.push({ feature: server, colour: colours.server });
  }
  drawNames(frame, named);
}
