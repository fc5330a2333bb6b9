import { drawStreets, loadStreets } from "./streets.js";
import { Surface } from "./surface.js";
import { canTintTiles, drawTiles, tilesInView } from "./tiles.js";

/** Tiles that arrive within this time are drawn together. */
const gatherMs = 100;

const osmCredit = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';

/**
 * A Leaflet map, and the ground of streets and tiles that it shows.
 * @param {HTMLElement} container
 * @param {string} tileUrl
 */
export function createBasemap(container, tileUrl) {
  const animated = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  const map = L.map(container, {
    center: [-37.8146, 144.9631],
    zoom: 15,
    minZoom: 1,
    maxZoom: 21,
    zoomSnap: 0.25,
    zoomControl: false,
    // Shift-drag selects, and two quick clicks add two users.
    boxZoom: false,
    doubleClickZoom: false,
    zoomAnimation: animated,
    fadeAnimation: false,
    inertia: animated,
  });
  // Leaflet has no option for this, and pans by itself on the arrow keys.
  if (!animated) map.panBy = (offset) => L.Map.prototype.panBy.call(map, offset, { animate: false });
  map.attributionControl.setPrefix('<a href="https://leafletjs.com">Leaflet</a>');
  return { map, ground: addGround(map, tileUrl) };
}

/**
 * Without a graphics card, scaling and tinting the tiles anew for every frame of a
 * drag takes longer than all else. So they are drawn once on an opaque canvas over
 * Leaflet's own, which then show only where a pan or zoom uncovers them.
 * @param {L.Map} map
 * @param {string} tileUrl
 */
function addGround(map, tileUrl) {
  const place = { pane: "ground", zIndex: canTintTiles ? 250 : 150, opaque: true };
  const ground = new Surface(map, place, (context, projection) => {
    drawStreets(context, projection);
    const tiles = canTintTiles ? tilesInView(map.getContainer()) : [];
    drawTiles(context, tiles);
    ground.slow = tiles.length > 0;
  });
  loadStreets().then(() => ground.invalidate());
  if (!tileUrl) return ground;

  let gathering = false;
  // OpenStreetMap blocks requests without a Referer.
  L.tileLayer(tileUrl, { maxNativeZoom: 19, maxZoom: 21, attribution: osmCredit, referrerPolicy: "strict-origin" })
    .on("tileload", () => {
      if (gathering) return;
      gathering = true;
      setTimeout(() => {
        gathering = false;
        ground.invalidate();
      }, gatherMs);
    })
    .addTo(map);
  return ground;
}
