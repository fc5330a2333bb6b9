/** @typedef {[number, number, number, number, number, number]} Matrix as a canvas's transform */

/** @param {number} value */
const short = (value) => Math.round(value * 100) / 100;

/** @param {unknown} text */
function escaped(text) {
  // XML has no way to write most control characters, or half a surrogate pair.
  const legal = String(text).replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
  return legal.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** @param {Record<string, unknown>} attributes those that are false or undefined are left out */
function written(attributes) {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined && value !== false);
  return given
    .map(([name, value]) => ` ${name}="${escaped(typeof value === "number" ? short(value) : value)}"`)
    .join("");
}

/**
 * The part of a canvas's 2D context that the map's painters use, recording SVG. So a figure is drawn by the very code
 * that draws the page, and its text stays text.
 */
export class SvgContext {
  fillStyle = "#000";
  strokeStyle = "#000";
  lineWidth = 1;
  lineCap = "butt";
  lineJoin = "miter";
  globalAlpha = 1;
  font = "10px sans-serif";
  textAlign = "start";
  textBaseline = "alphabetic";
  /** @type {number[]} */
  dash = [];
  /** @type {Matrix} */
  matrix = [1, 0, 0, 1, 0, 0];
  /** How many clipping groups are open. */
  clips = 0;

  /** @type {Partial<SvgContext>[]} */
  #saved = [];
  /** @type {string[]} */
  #markup = [];
  #path = "";
  #ruler;

  /** @param {Pick<CanvasRenderingContext2D, "font" | "measureText">} ruler measures text */
  constructor(ruler) {
    this.#ruler = ruler;
  }

  /** @type {(width: number, height: number, title: string) => string} */
  document(width, height, title) {
    const size = written({ width, height, viewBox: `0 0 ${short(width)} ${short(height)}` });
    const namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
    return [`<svg ${namespaces}${size}>`, `<title>${escaped(title)}</title>`, ...this.#markup, "</svg>\n"].join("\n");
  }

  save() {
    this.#saved.push({ ...this });
  }

  restore() {
    const saved = this.#saved.pop();
    for (; this.clips > (saved?.clips ?? 0); this.clips--) this.#markup.push("</g>");
    Object.assign(this, saved);
  }

  /** @type {(x: number, y: number) => void} */
  translate(x, y) {
    this.transform(1, 0, 0, 1, x, y);
  }

  /** @type {(x: number, y: number) => void} */
  scale(x, y) {
    this.transform(x, 0, 0, y, 0, 0);
  }

  /** @param {number} angle */
  rotate(angle) {
    this.transform(Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), 0, 0);
  }

  /** @param {Matrix} by */
  transform(...[A, B, C, D, E, F]) {
    const [a, b, c, d, e, f] = this.matrix;
    this.matrix = [a * A + c * B, b * A + d * B, a * C + c * D, b * C + d * D, a * E + c * F + e, b * E + d * F + f];
  }

  /** @param {number[]} dash */
  setLineDash(dash) {
    this.dash = dash;
  }

  beginPath() {
    this.#path = "";
  }

  closePath() {
    this.#path &&= `${this.#path}Z`;
  }

  /** @type {(x: number, y: number) => void} */
  moveTo(x, y) {
    this.#path += `M${short(x)} ${short(y)}`;
  }

  /** @type {(x: number, y: number) => void} */
  lineTo(x, y) {
    this.#path += `${this.#path ? "L" : "M"}${short(x)} ${short(y)}`;
  }

  /** @type {(x: number, y: number, width: number, height: number) => void} */
  rect(x, y, width, height) {
    this.#path += rectangle(x, y, width, height);
  }

  /**
   * Clockwise only. It goes in halves, as one arc of SVG cannot be a whole circle.
   * @type {(x: number, y: number, radius: number, from: number, to: number) => void}
   */
  arc(x, y, radius, from, to) {
    const sweep = to >= from ? Math.min(to - from, 2 * Math.PI) : to - from + 2 * Math.PI;
    const r = short(radius);
    this.lineTo(x + radius * Math.cos(from), y + radius * Math.sin(from));
    for (const angle of [from + sweep / 2, from + sweep]) {
      this.#path += `A${r} ${r} 0 0 1 ${short(x + radius * Math.cos(angle))} ${short(y + radius * Math.sin(angle))}`;
    }
  }

  fill() {
    if (this.#path) this.#add("path", { d: this.#path, ...this.#filled() });
  }

  stroke() {
    if (this.#path) this.#add("path", { d: this.#path, ...this.#stroked() });
  }

  clip() {
    const id = `clip${this.#markup.length}`;
    this.#markup.push(`<clipPath id="${id}">`);
    this.#add("path", { d: this.#path });
    this.#markup.push(`</clipPath><g clip-path="url(#${id})">`);
    this.clips++;
  }

  /** @type {(x: number, y: number, width: number, height: number) => void} */
  fillRect(x, y, width, height) {
    this.#add("path", { d: rectangle(x, y, width, height), ...this.#filled() });
  }

  /** @type {(x: number, y: number, width: number, height: number) => void} */
  strokeRect(x, y, width, height) {
    this.#add("path", { d: rectangle(x, y, width, height), ...this.#stroked() });
  }

  /** @param {string} text */
  measureText(text) {
    this.#ruler.font = this.font;
    return this.#ruler.measureText(text);
  }

  /** @type {(text: string, x: number, y: number) => void} */
  fillText(text, x, y) {
    this.#add("text", { ...this.#lettered(x, y), ...this.#filled() }, text);
  }

  /** @type {(text: string, x: number, y: number) => void} */
  strokeText(text, x, y) {
    this.#add("text", { ...this.#lettered(x, y), ...this.#stroked() }, text);
  }

  /** @type {(canvas: HTMLCanvasElement, x: number, y: number, width: number, height: number) => void} */
  drawImage(canvas, x, y, width, height) {
    this.#add("image", { x, y, width, height, preserveAspectRatio: "none", "xlink:href": canvas.toDataURL() });
  }

  #filled() {
    return { fill: this.fillStyle, "fill-opacity": this.globalAlpha < 1 && this.globalAlpha };
  }

  #stroked() {
    return {
      fill: "none",
      stroke: this.strokeStyle,
      "stroke-width": this.lineWidth,
      "stroke-opacity": this.globalAlpha < 1 && this.globalAlpha,
      "stroke-dasharray": this.dash.join(" ") || undefined,
      "stroke-linecap": this.lineCap !== "butt" && this.lineCap,
      "stroke-linejoin": this.lineJoin !== "miter" && this.lineJoin,
    };
  }

  /**
   * Many converters to PDF ignore SVG's own baselines, so the text is shifted here.
   * @type {(x: number, y: number) => Record<string, unknown>}
   */
  #lettered(x, y) {
    const [, weight, size] = /(?:(\d{3}|bold) )?([\d.]+)px/.exec(this.font) ?? [];
    const drop = { top: 0.8, middle: 0.33, bottom: -0.2 }[this.textBaseline] ?? 0;
    return {
      x,
      y: y + drop * Number(size),
      "font-family": "Helvetica, Arial, sans-serif",
      "font-size": size,
      "font-weight": weight,
      "text-anchor": { center: "middle", right: "end", end: "end" }[this.textAlign],
    };
  }

  /** @type {(tag: string, attributes: Record<string, unknown>, text?: string) => void} */
  #add(tag, attributes, text) {
    const matrix = this.matrix.map((value) => Math.round(value * 1e4) / 1e4).join(" ");
    const start = `<${tag}${written({ ...attributes, transform: matrix !== "1 0 0 1 0 0" && `matrix(${matrix})` })}`;
    this.#markup.push(text === undefined ? `${start}/>` : `${start}>${escaped(text)}</${tag}>`);
  }
}

/** @type {(x: number, y: number, width: number, height: number) => string} */
const rectangle = (x, y, width, height) =>
  `M${short(x)} ${short(y)}h${short(width)}v${short(height)}h${short(-width)}Z`;
