/** @import { App } from "../../core/app.js" */
import { colours } from "../../map/colours.js";
import { legendEntries } from "../../map/symbols.js";
import { algorithmNamed } from "../../panel/algorithm.js";
import { verdictOn } from "../../panel/figures.js";
import { count, number } from "../../ui/format.js";

const margin = 14;
/** A scenario's name and source may be of any length. */
const mostCharacters = 600;

/**
 * The figures in words, unless the map shows something other than the live result.
 * @param {App} app
 */
export function summaryOf(app) {
  const { result } = app.live;
  if (!result?.stats || app.view.substitute.get()) return "";
  const { allocated, users, serversUsed, servers } = result.stats;
  const name = app.choice.get().keep ? "The paper's policy" : algorithmNamed(app, result.solver ?? "")?.label;
  const { badge, text } = verdictOn(result);
  const figures = `${number(allocated)} of ${count(users, "user")} on the edge, on ${number(serversUsed)} of ${count(servers, "server")}`;
  return `${name}: ${figures}.${badge && ` ${badge}. ${text}`}`;
}

/**
 * Draws the strip under the map from the context's origin down, and returns its height.
 * @param {CanvasRenderingContext2D} context
 * @param {number} width
 * @param {{title: string, summary: string, credits: string}} words
 */
export function drawCaption(context, width, { title, summary, credits }) {
  const style = getComputedStyle(document.body);
  const [ink, muted] = ["--text", "--muted"].map((name) => style.getPropertyValue(name));
  let y = margin - 4;
  context.textBaseline = "middle";

  /** @type {(text: string, font: string, colour: string, leading: number) => void} */
  const paragraph = (text, font, colour, leading) => {
    context.font = `${font} ${style.fontFamily}`;
    context.fillStyle = colour;
    for (const line of wrap(context, text, width - 2 * margin)) {
      context.fillText(line, margin, y + leading / 2, width - 2 * margin);
      y += leading;
    }
  };
  paragraph(title.slice(0, mostCharacters), "600 15px", ink, 22);
  paragraph(summary, "13px", ink, 20);

  let x = margin;
  y += 16;
  context.font = `12px ${style.fontFamily}`;
  for (const { label, draw } of legendEntries) {
    const needs = 22 + context.measureText(label).width;
    if (x > margin && x + needs > width - margin) [x, y] = [margin, y + 22];
    draw(context, colours.get(), x + 8, y);
    context.fillStyle = ink;
    context.fillText(label, x + 22, y);
    x += needs + 18;
  }
  y += 16;
  paragraph(credits.slice(0, mostCharacters), "11px", muted, 16);
  return y + margin - 4;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number} width
 */
function wrap(context, text, width) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.match(/\S+/g) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && context.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
