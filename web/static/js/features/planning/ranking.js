/** @import { Server } from "../../core/types.js" */
/** @import { Frame } from "../../map/scene.js" */
import { drawReach, drawRing } from "../../map/emphasis.js";
import { el } from "../../ui/dom.js";
import { scoreText, signed } from "../../ui/format.js";

/**
 * @typedef {{allocated: number, serversUsed: number}} Score
 * @typedef {{title: string, after: Score, unproven?: boolean, edit: {servers: {put: {feature: Server}[]}}}} Option
 * @typedef {{label: string, before: Score, options: Option[], method: string, caveats: string[]}} Advice
 */

/**
 * @param {Advice} advice
 * @param {{apply: (option: Option) => void, point: (index: number) => void}} actions
 */
export function ranking({ before, options, method, caveats }, { apply, point }) {
  const items = options.map((option, index) => {
    const { title, after, unproven } = option;
    const effects = [
      effect(after.allocated - before.allocated, "user", 1),
      effect(after.serversUsed - before.serversUsed, "server", -1),
    ];
    return el(
      "li",
      { onpointerenter: () => point(index), onfocusin: () => point(index) },
      el("span", { class: "advice-rank", "aria-hidden": true }, index + 1),
      el(
        "div",
        null,
        el("div", null, title),
        el("div", { class: "row" }, effects),
        el("div", { class: "muted small advice-after" }, scoreText(after), unproven && ", best so far"),
      ),
      el("button", { type: "button", "aria-label": `Apply: ${title}`, onclick: () => apply(option) }, "Apply"),
    );
  });
  return [
    items.length > 0 && el("ol", { class: "advice-options" }, items),
    caveats.map((text) => el("p", { class: "notice warning" }, text)),
    el("p", { class: "muted small" }, method, ` Without a change: ${scoreText(before)}.`),
  ];
}

/**
 * @param {number} change
 * @param {string} noun
 * @param {number} better the sign of a change for the better
 */
function effect(change, noun, better) {
  const way = change * better > 0 ? "better" : "worse";
  const text = `${signed(change)} ${noun}${Math.abs(change) === 1 ? "" : "s"}`;
  return change !== 0 && el("span", { class: "change", "data-way": way }, text);
}

/**
 * Numbers the options on the map, and shows the coverage of one.
 * @param {Frame} frame
 * @param {Advice} advice
 * @param {number} pointedAt
 */
export function drawOptions(frame, { options }, pointedAt) {
  const { context, projection, colours, serverSize } = frame;
  context.font = "700 12px system-ui, Inter, sans-serif";
  context.textAlign = "center";
  context.textBaseline = "middle";
  for (const [index, { edit }] of [...options.entries()].reverse()) {
    const server = edit.servers.put[0].feature;
    const x = projection.x(server.geometry.coordinates);
    const y = projection.y(server.geometry.coordinates) - serverSize - 14;
    if (index === pointedAt) drawReach(frame, server, colours.highlight);
    drawRing(frame, server, colours.highlight);
    context.fillStyle = colours.highlight;
    context.beginPath();
    context.arc(x, y, 10, 0, 2 * Math.PI);
    context.fill();
    context.fillStyle = colours.halo;
    context.fillText(String(index + 1), x, y + 1);
  }
}
