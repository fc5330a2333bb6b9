/** @import { Plane } from "../core/plane.js" */
/** @import { Box } from "./labels.js" */
import { colours } from "./colours.js";
import { drawGrid } from "./grid.js";
import { Projection } from "./projection.js";
import { drawStreets, loadStreets, streetNames } from "./streets.js";
import { Surface } from "./surface.js";
import { canTintTiles, drawTiles, tilesInView } from "./tiles.js";

/** Tiles that arrive within this time are drawn together, and labels must rest as long before street names react. */
const gatherMs = 100;

const osmCredit = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';

/** @param {HTMLElement} container */
export function createMap(container) {
  const animated = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  const map = L.map(container, {
    center: [-37.8146, 144.9631],
    zoom: 15,
    minZoom: 1,
    maxZoom: 21,
    zoomSnap: 0.25,
    zoomControl: false,
    // Shift-drag selects, two quick clicks add two users, and a long press picks a feature up.
    boxZoom: false,
    doubleClickZoom: false,
    tapHold: false,
    zoomAnimation: animated,
    fadeAnimation: false,
    inertia: animated,
  });
  // Leaflet has no option for this, and pans by itself on the arrow keys.
  if (!animated) map.panBy = (offset) => L.Map.prototype.panBy.call(map, offset, { animate: false });
  map.attributionControl.setPrefix('<a href="https://leafletjs.com">Leaflet</a>');
  return map;
}

/**
 * What lies under the scenario: streets and tiles, or a grid for a scenario on a plane.
 *
 * Without a graphics card, scaling and tinting the tiles anew for every frame of a
 * drag takes longer than all else. So they are drawn once on an opaque canvas over
 * Leaflet's own, which then show only where a pan or zoom uncovers them.
 */
export class Ground {
  #map;
  #surface;
  #tiles;
  #scale = L.control.scale({ imperial: false, position: "topright" });
  /** @type {Plane | undefined} */
  #plane;
  /** @type {Box[]} */
  #labels = [];
  #namesDrawn = "";
  #gathering = 0;
  #resting = 0;

  /**
   * @param {L.Map} map
   * @param {string} tileUrl
   */
  constructor(map, tileUrl) {
    this.#map = map;
    const place = { pane: "ground", zIndex: canTintTiles ? 250 : 150, opaque: true };
    this.#surface = new Surface(map, place, (context, projection) => this.#paint(context, projection));
    loadStreets().then(() => this.invalidate());
    map.on("unload", () => clearTimeout(this.#resting));
    // OpenStreetMap blocks requests without a Referer.
    const options = { maxNativeZoom: 19, maxZoom: 21, attribution: osmCredit };
    this.#tiles = tileUrl ? L.tileLayer(tileUrl, { ...options, referrerPolicy: "strict-origin" }) : undefined;
    this.#tiles?.on("tileload", () => {
      this.#gathering ||= window.setTimeout(() => {
        this.#gathering = 0;
        this.invalidate();
      }, gatherMs);
    });
  }

  invalidate() {
    this.#surface.invalidate();
  }

  /** @param {Plane | undefined} plane nothing for a place on Earth */
  show(plane) {
    this.#plane = plane;
    for (const [part, shown] of /** @type {const} */ ([
      [this.#tiles, !plane],
      [this.#scale, plane],
    ])) {
      if (shown) part?.addTo(this.#map);
      else part?.remove();
    }
    this.invalidate();
  }

  /**
   * Has street names give way to these labels.
   * @param {Box[]} labels
   */
  avoid(labels) {
    if (labels.length + this.#labels.length === 0) return;
    this.#labels = labels;
    clearTimeout(this.#resting);
    this.#resting = window.setTimeout(() => {
      if (keyOf(streetNames(new Projection(this.#map), labels)) !== this.#namesDrawn) this.invalidate();
    }, gatherMs);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Projection} projection
   */
  #paint(context, projection) {
    const names = streetNames(projection, this.#labels);
    this.#namesDrawn = keyOf(names);
    drawGround(context, projection, colours.get(), this.#plane, names);
    const tiles = canTintTiles ? tilesInView(this.#map.getContainer()) : [];
    drawTiles(context, tiles, colours.get().tiles);
    this.#surface.slow = tiles.length > 0;
  }
}

/** @param {{text: string}[]} names */
const keyOf = (names) => names.map(({ text }) => text).join();

/**
 * The ground without its tiles.
 * @param {CanvasRenderingContext2D} context
 * @param {Projection} projection
 * @param {import("./colours.js").Colours} palette
 * @param {Plane | undefined} plane
 * @param {import("./streets.js").StreetName[]} names
 */
export function drawGround(context, projection, palette, plane, names) {
  context.fillStyle = palette.ground;
  context.fillRect(0, 0, projection.width + 1, projection.height + 1);
  if (plane) drawGrid(context, projection, palette, plane);
  else drawStreets(context, projection, palette, names);
}
