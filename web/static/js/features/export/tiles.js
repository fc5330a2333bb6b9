import { tilesInView } from "../../map/tiles.js";

const patienceMs = 5000;

/**
 * The tiles in view that may be copied.
 *
 * A canvas that has drawn another site's image cannot be saved unless that site
 * allows it, so each tile is asked for again with CORS, usually from the browser's
 * cache. Those that are refused or slow are counted as `withheld`.
 * @param {HTMLElement} container
 */
export async function readableTiles(container) {
  const shown = tilesInView(container);
  const images = await Promise.all(shown.map(({ image }) => readable(image)));
  const tiles = images.flatMap((image, i) => (image ? [{ ...shown[i], image }] : []));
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
