/** @import { App } from "../../core/app.js" */
/** @import { Box } from "../../map/labels.js" */
/** @import { MapView } from "../../map/view.js" */
import { planeOf } from "../../core/plane.js";
import { drawGround } from "../../map/basemap.js";
import { lightColours } from "../../map/colours.js";
import { Projection } from "../../map/projection.js";
import { streetNames, streetsInView } from "../../map/streets.js";
import { drawTiles } from "../../map/tiles.js";
import { el } from "../../ui/dom.js";
import { toast } from "../../ui/toast.js";
import { Column, drawScaleBar } from "./caption.js";
import { SvgContext } from "./svg-context.js";
import { readableTiles } from "./tiles.js";
import { creditOf, mapsOf, summaryOf } from "./words.js";

/** In the figure's own units, which are SVG's pixels. */
const widths = [0, 820, 1200];
const margin = 12;
const shapes = { tallest: 1.15, flattest: 0.4 };
/** Beyond this, phones make a blank picture. */
const mostPixels = 16_000_000;

/** @typedef {{title: string, basemap: boolean}} Options */

/** @type {(width: number, height: number) => CanvasRenderingContext2D} */
const blank = (width, height) =>
  /** @type {CanvasRenderingContext2D} */ (
    el("canvas", { width: Math.round(width), height: Math.round(height) }).getContext("2d")
  );

/**
 * The map, or both maps, cropped to what is on them, in the light theme, with the result, a legend and the credits.
 * Make it and draw it at once: it shows the scenario as it is when drawn.
 */
export class Figure {
  #app;
  #title;
  #maps;
  #colours = lightColours();
  #projection;
  #tiles;
  #partial;

  /**
   * @param {App} app
   * @param {Options} options
   */
  static async of(app, { title, basemap }) {
    const { tiles, withheld } = basemap ? await readableTiles(app.view.map.getContainer()) : { tiles: [], withheld: 0 };
    if (withheld > 0) toast("The tile server did not let its map be copied, so the figure lacks it.", "warning");
    return new Figure(app, title, tiles);
  }

  /**
   * @param {App} app
   * @param {string} title
   * @param {import("../../map/tiles.js").Tile[]} tiles
   */
  constructor(app, title, tiles) {
    this.#app = app;
    this.#title = title;
    this.#maps = mapsOf(app);
    const { length } = this.#maps;
    this.width = widths[length];
    const { crop, partial } = cropOf(
      app.view,
      this.#maps.map(({ view }) => view),
      tiles.length > 0,
    );
    this.#partial = partial;
    this.#projection = new Projection(app.view.map, crop, (this.width - (length + 1) * margin) / length / crop.width);
    this.#tiles = tiles.length > 0 ? blank(2 * crop.width, 2 * crop.height) : undefined;
    const cropped = tiles.map((tile) => ({ ...tile, x: tile.x - crop.x, y: tile.y - crop.y }));
    if (this.#tiles) drawTiles(this.#tiles, cropped, this.#colours.tiles, 2);
    this.height = Math.ceil(this.#draw(blank(1, 1), 0));
  }

  svg() {
    const recorder = new SvgContext(blank(1, 1));
    this.#draw(/** @type {CanvasRenderingContext2D} */ (/** @type {unknown} */ (recorder)), this.height);
    return recorder.document(this.width, this.height, this.#title);
  }

  /** @param {number} width in pixels */
  canvas(width) {
    const context = blank(width, (width * this.height) / this.width);
    context.scale(width / this.width, width / this.width);
    this.#draw(context, this.height + 1);
    return context.canvas;
  }

  /**
   * @param {number} width in pixels
   * @returns {Promise<Blob>}
   */
  png(width) {
    const widest = Math.floor(Math.sqrt((mostPixels * this.width) / this.height));
    const failure = new Error(
      `This browser could not make so large a picture. Try a width of ${widest} or less, or SVG.`,
    );
    return new Promise((resolve, reject) => this.canvas(width).toBlob((png) => (png ? resolve(png) : reject(failure))));
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} height of the paper
   * @returns {number} the height that it needs
   */
  #draw(context, height) {
    const [app, colours, projection] = [this.#app, this.#colours, this.#projection];
    context.fillStyle = colours.halo;
    context.fillRect(0, 0, this.width, height);
    const page = new Column(context, colours, { x: margin, y: margin - 4, width: this.width - 2 * margin });
    page.write(this.#title, "title");
    const columns = this.#maps.map(({ heading }, i) => {
      const column = new Column(context, colours, {
        x: margin + i * (projection.width + margin),
        y: page.y + 2,
        width: projection.width,
      });
      column.write(heading, "heading");
      return column;
    });
    const top = Math.max(...columns.map(({ y }) => y)) + 2;
    const entries = this.#maps.flatMap(({ view }, i) => this.#drawMap(context, view, columns[i].x, top));
    page.y = top + projection.height + 6;
    page.legend([...new Map(entries.map((entry) => [entry.label, entry])).values()]);
    for (const paragraph of summaryOf(app)) page.write(paragraph, "text");
    page.y += 4;
    const streets = !planeOf(app.doc.header) && streetsInView(projection).length > 0;
    page.write(
      creditOf(app, { tiles: this.#tiles !== undefined, streets, partial: this.#partial })
        .map((text) => text.slice(0, 350))
        .join(" "),
      "credit",
    );
    return page.y + margin - 4;
  }

  /** @type {(context: CanvasRenderingContext2D, view: MapView, x: number, y: number) => import("../../map/symbols.js").LegendEntry[]} */
  #drawMap(context, view, x, y) {
    const [colours, projection] = [this.#colours, this.#projection];
    const sheet = { projection, colours, pixelRatio: 1.4 };
    // Street names give way to labels, which are placed only while drawing.
    const { labels, legend } = view.paintFigure({ ...sheet, context: blank(1, 1) });
    context.save();
    context.translate(x, y);
    context.beginPath();
    context.rect(0, 0, projection.width, projection.height);
    context.clip();
    drawGround(
      context,
      projection,
      colours,
      planeOf(view.doc.header),
      this.#tiles ? [] : streetNames(projection, labels),
    );
    if (this.#tiles) context.drawImage(this.#tiles.canvas, 0, 0, projection.width, projection.height);
    view.paintFigure({ ...sheet, context });
    drawScaleBar(context, projection, colours);
    context.restore();
    return legend;
  }
}

/**
 * The part of the view that holds users, servers and coverage, in a shape that suits a page.
 * @param {MapView} main
 * @param {MapView[]} views
 * @param {boolean} tiled tiles end where the view does
 * @returns {{crop: Box, partial: boolean}} whether some are out of view
 */
function cropOf(main, views, tiled) {
  const projection = new Projection(main.map);
  const whole = L.bounds([0, 0], [projection.width, projection.height]);
  const corners = [];
  let partial = false;
  for (const { doc } of views) {
    for (const {
      geometry: { coordinates: at },
      properties,
    } of doc.toJSON().features) {
      const point = L.point(projection.x(at), projection.y(at));
      const reach = 14 + (properties.kind === "server" ? projection.pixels(properties.radius, at) : 16);
      if (whole.contains(point)) corners.push(point.subtract([reach, reach]), point.add([reach, reach]));
      else partial = true;
    }
  }
  const used = corners.length > 0 ? L.bounds(corners) : whole;
  // Beyond the view there may be a little coverage to show, but no tiles, and features that were meant to be left out.
  const spare = partial || tiled ? 0 : 60;
  const [left, top] = [Math.max(used.getTopLeft().x, -spare), Math.max(used.getTopLeft().y, -spare)];
  const across = Math.min(used.getBottomRight().x, projection.width + spare) - left;
  const down = Math.min(used.getBottomRight().y, projection.height + spare) - top;
  const [width, height] = tiled
    ? [across, down]
    : [Math.max(across, down / shapes.tallest), Math.max(down, across * shapes.flattest)];
  return { crop: { x: left + (across - width) / 2, y: top + (down - height) / 2, width, height }, partial };
}
