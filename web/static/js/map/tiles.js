import { el } from "../ui/dom.js";

/** @typedef {{image: HTMLImageElement, x: number, y: number, side: number}} Tile its place is in pixels from the map's corner */

/** Safari's canvas has no filters. */
export const canTintTiles = "filter" in CanvasRenderingContext2D.prototype;

/**
 * The basemap's tiles in view, bottom first.
 * @param {HTMLElement} container
 * @returns {Tile[]}
 */
export function tilesInView(container) {
  const frame = container.getBoundingClientRect();
  /** @param {Element} tile */
  const level = (tile) => Number(tile.parentElement?.style.zIndex);
  return [.../** @type {NodeListOf<HTMLImageElement>} */ (container.querySelectorAll("img.leaflet-tile-loaded"))]
    .sort((a, b) => level(a) - level(b))
    .map((image) => {
      const { left, top, width } = image.getBoundingClientRect();
      return { image, x: left - frame.left, y: top - frame.top, side: width };
    })
    .filter(({ x, y, side }) => x + side > 0 && x < frame.width && y + side > 0 && y < frame.height);
}

/**
 * Draws tiles through a filter.
 * @param {CanvasRenderingContext2D} context
 * @param {Tile[]} tiles
 * @param {string} filter
 * @param {number} [ratio] the canvas's pixels for each of the map's
 */
export function drawTiles(context, tiles, filter, ratio = devicePixelRatio) {
  if (tiles.length === 0) return;
  // A filter costs as much for one tile as for a canvas of them.
  const { width, height } = context.canvas;
  const plain = /** @type {CanvasRenderingContext2D} */ (el("canvas", { width, height }).getContext("2d"));
  for (const { image, x, y, side } of tiles) {
    // Whole pixels, or seams would show.
    const [left, top, right, bottom] = [x, y, x + side, y + side].map((edge) => Math.round(edge * ratio));
    plain.drawImage(image, left, top, right - left + 1, bottom - top + 1);
  }
  context.save();
  context.resetTransform();
  context.filter = filter;
  context.drawImage(plain.canvas, 0, 0);
  context.restore();
}
