/** @import { Colours } from "../../map/colours.js" */
/** @import { Projection } from "../../map/projection.js" */
/** @import { LegendEntry } from "../../map/symbols.js" */
import { metres, roundBelow } from "../../ui/format.js";

/** The same as in SVG, so that lines break alike. */
const family = "Helvetica, Arial, sans-serif";
/** A scenario's name and source may be of any length. */
const mostCharacters = 600;

const styles = {
  title: { font: "600 17px", leading: 24, colour: "selected" },
  text: { font: "13px", leading: 18, colour: "selected" },
  heading: { font: "600 13px", leading: 18, colour: "selected" },
  credit: { font: "11px", leading: 15, colour: "label" },
};

/** Writes a figure's words from the top down. */
export class Column {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Colours} colours
   * @param {{x: number, y: number, width: number}} place
   */
  constructor(context, colours, { x, y, width }) {
    this.context = context;
    this.colours = colours;
    this.x = x;
    this.y = y;
    this.width = width;
  }

  /**
   * @param {string} text
   * @param {keyof typeof styles} style
   */
  write(text, style) {
    const leading = this.#use(style);
    for (const line of wrap(this.context, text.slice(0, mostCharacters), this.width)) {
      this.context.fillText(line, this.x, this.y + leading / 2);
      this.y += leading;
    }
  }

  /** @param {LegendEntry[]} entries */
  legend(entries) {
    const { context, colours } = this;
    let x = this.x;
    for (const { label, draw } of entries) {
      this.#use("text");
      const needs = 22 + context.measureText(label).width;
      if (x > this.x && x + needs > this.x + this.width) [x, this.y] = [this.x, this.y + 22];
      context.fillText(label, x + 22, this.y + 11);
      context.save();
      draw(context, colours, x + 9, this.y + 11);
      context.restore();
      x += needs + 16;
    }
    this.y += 26;
  }

  /** @param {keyof typeof styles} style */
  #use(style) {
    const { font, leading, colour } = styles[style];
    const fillStyle = this.colours[/** @type {keyof Colours} */ (colour)];
    Object.assign(this.context, { font: `${font} ${family}`, fillStyle, textAlign: "left", textBaseline: "middle" });
    return leading;
  }
}

/**
 * In the map's lower left corner. It is true at the map's middle.
 * @param {CanvasRenderingContext2D} context
 * @param {Projection} projection
 * @param {Colours} colours
 */
export function drawScaleBar(context, projection, colours) {
  const middle = projection.at(projection.width / 2, projection.height / 2);
  const length = roundBelow(120 / projection.pixels(1, middle));
  const [left, bottom, pixels] = [12, projection.height - 10, projection.pixels(length, middle)];
  context.fillStyle = colours.halo;
  context.fillRect(left - 6, bottom - 20, pixels + 12, 25);
  Object.assign(context, { strokeStyle: colours.selected, fillStyle: colours.selected, lineWidth: 1.5 });
  Object.assign(context, { font: `11px ${family}`, textAlign: "center", textBaseline: "middle" });
  context.beginPath();
  for (const [x, y] of [
    [0, -6],
    [0, 0],
    [pixels, 0],
    [pixels, -6],
  ])
    context.lineTo(left + x, bottom + y);
  context.stroke();
  context.fillText(metres(length), left + pixels / 2, bottom - 10);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number} width
 */
function wrap(context, text, width) {
  /** @type {string[]} */
  const lines = [];
  // A very long word, such as an address, is broken too.
  for (const word of text.match(/\S{1,45}/gu) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && context.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
