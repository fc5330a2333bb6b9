const patienceMs = 5000;

/**
 * The basemap's tiles in view, bottom first, each with its place on the map.
 *
 * A canvas that has drawn another site's image cannot be saved unless that site
 * allows it, so each tile is asked for again with CORS, usually from the browser's
 * cache. Those that are refused or slow are counted as `withheld`.
 * @param {HTMLElement} container
 */
export async function tilesInView(container) {
  const frame = container.getBoundingClientRect();
  /** @param {Element} tile */
  const level = (tile) => Number(tile.parentElement?.style.zIndex);
  const shown = [.../** @type {NodeListOf<HTMLImageElement>} */ (container.querySelectorAll("img.leaflet-tile-loaded"))]
    .sort((a, b) => level(a) - level(b))
    .map((tile) => ({ tile, box: tile.getBoundingClientRect() }))
    .filter(({ box }) => box.right > frame.left && box.left < frame.right)
    .filter(({ box }) => box.bottom > frame.top && box.top < frame.bottom);
  const images = await Promise.all(shown.map(({ tile }) => readable(tile)));
  const tiles = shown.flatMap(({ box }, i) => {
    const image = images[i];
    return image ? [{ image, x: box.left - frame.left, y: box.top - frame.top, side: box.width }] : [];
  });
  return { tiles, withheld: shown.length - tiles.length };
}

/**
 * @param {HTMLImageElement} tile
 * @returns {Promise<HTMLImageElement | undefined>}
 */
function readable({ src, referrerPolicy }) {
  return new Promise((resolve) => {
    const image = Object.assign(new Image(), { crossOrigin: "anonymous", referrerPolicy });
    image.onload = () => resolve(image);
    image.onerror = () => resolve(undefined);
    setTimeout(resolve, patienceMs, undefined);
    image.src = src;
  });
}
