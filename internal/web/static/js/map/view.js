/** @import { Boot, Kind, Layers, Position, Selection, Target } from "../core/types.js" */
/** @import { ScenarioDocument } from "../core/document.js" */
/** @import { Live } from "../core/live.js" */
/** @import { Frame } from "./scene.js" */
import { kinds } from "../core/edit.js";
import { just } from "../core/selection.js";
import { Signal, Value } from "../core/signal.js";
import { colours } from "./colours.js";
import { drawIds, drawRing, emphasise } from "./emphasis.js";
import { bulkOf } from "./extent.js";
import { Projection } from "./projection.js";
import { drawCoverage, drawLinks, drawServers, drawUsers, symbolSizes } from "./scene.js";
import { addStreets } from "./streets.js";
import { Surface } from "./surface.js";

/** @typedef {(frame: Frame) => void} Painter */

const osmCredit = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';

/** A Leaflet map that shows a document under one live answer. */
export class MapView {
  /** The feature under the pointer. */
  hover = new Value(/** @type {Target | undefined} */ (undefined));
  /** Layers to show in place of the live ones. */
  substitute = new Value(/** @type {Layers | undefined} */ (undefined));
  /** Comes after each redraw. @type {Signal} */
  drawn = new Signal();
  /** @type {Record<"under" | "over", Set<Painter>>} */
  #painters = { under: new Set(), over: new Set() };
  #life = new AbortController();

  /**
   * @param {HTMLElement} container
   * @param {{doc: ScenarioDocument, live: Live, selection: Value<Selection>, boot: Boot}} sources
   */
  constructor(container, { doc, live, selection, boot }) {
    this.doc = doc;
    this.live = live;
    this.selection = selection;
    this.map = createMap(container, boot.tileUrl);
    this.streets = addStreets(this.map);
    this.surface = new Surface(this.map, { pane: "scene", zIndex: 400 }, (context, at) => this.#paint(context, at));

    const { signal } = this.#life;
    for (const source of [doc.changed, live.updated, selection, this.hover, this.substitute, colours]) {
      source.on(() => this.invalidate(), signal);
    }
    colours.on(() => this.streets.invalidate(), signal);
    const resizes = new ResizeObserver(() => this.map.invalidateSize());
    resizes.observe(container);
    signal.addEventListener("abort", () => resizes.disconnect());
  }

  invalidate() {
    this.surface.invalidate();
  }

  /**
   * Draws more on every frame: over the symbols, or under them.
   * @param {Painter} painter
   * @param {{until?: AbortSignal, level?: "under" | "over"}} [options]
   */
  addPainter(painter, { until, level = "over" } = {}) {
    if (until?.aborted) return;
    this.#painters[level].add(painter);
    this.invalidate();
    until?.addEventListener("abort", () => {
      this.#painters[level].delete(painter);
      this.invalidate();
    });
  }

  /**
   * The nearest feature within so many pixels of a point of the map.
   * @param {L.Point} point
   * @param {number} within
   * @param {readonly Kind[]} [among]
   * @returns {Target | undefined}
   */
  featureAt(point, within, among = kinds) {
    const projection = new Projection(this.map);
    let nearest;
    for (const kind of among) {
      for (const { id, geometry } of this.doc[kind].values()) {
        const dx = projection.x(geometry.coordinates) - point.x;
        if (Math.abs(dx) > within) continue;
        const distance = Math.hypot(dx, projection.y(geometry.coordinates) - point.y);
        if (distance > within) continue;
        within = distance;
        nearest = { kind, id };
      }
    }
    return nearest;
  }

  /**
   * Where a position is, in pixels from the map's corner.
   * @param {Position} at
   */
  pointOf(at) {
    const projection = new Projection(this.map);
    return L.point(projection.x(at), projection.y(at));
  }

  /** Shows the bulk of the scenario, and returns how many far outliers that leaves out. */
  fit() {
    const points = this.doc.toJSON().features.map(({ geometry }) => geometry.coordinates);
    if (points.length === 0) return 0;
    const { bounds, outliers } = bulkOf(points);
    this.map.invalidateSize();
    const margin = points.length < 100 ? bounds.pad(0.15) : bounds;
    this.map.fitBounds(margin, { paddingTopLeft: [12, 56], paddingBottomRight: [12, 16], maxZoom: 18, animate: false });
    return outliers;
  }

  /**
   * Pans to a position if it is out of view.
   * @param {Position} at
   */
  reveal(at) {
    const point = this.pointOf(at);
    if (!new Projection(this.map).shows(point.x, point.y, -40)) this.map.panTo([at[1], at[0]]);
  }

  remove() {
    this.#life.abort();
    this.map.remove();
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Projection} projection
   */
  #paint(context, projection) {
    const { doc } = this;
    const layers = this.substitute.get() ?? this.live.layers;
    const frame = { context, projection, colours: colours.get(), doc, layers, ...symbolSizes(doc, projection) };
    const hovered = this.hover.get();
    const chosen = [this.selection.get(), ...(hovered ? [just(hovered)] : [])];
    /** @type {Painter[]} */
    const painters = [
      drawCoverage,
      drawLinks,
      ...chosen.map((selection) => () => emphasise(frame, selection)),
      ...this.#painters.under,
      drawUsers,
      drawServers,
      drawIds,
      ...this.#painters.over,
      () => ringSelected(frame, this.selection.get()),
    ];
    for (const paint of painters) {
      context.save();
      paint(frame);
      context.restore();
    }
    this.drawn.emit();
  }
}

/**
 * @param {Frame} frame
 * @param {Selection} selection
 */
function ringSelected(frame, selection) {
  for (const kind of kinds) {
    for (const id of selection[kind]) {
      const feature = frame.doc[kind].get(id);
      if (feature) drawRing(frame, feature, frame.colours.selected);
    }
  }
}

/**
 * @param {HTMLElement} container
 * @param {string} tileUrl
 */
function createMap(container, tileUrl) {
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
    fadeAnimation: animated,
    inertia: animated,
  });
  // Leaflet has no option for this, and pans by itself on the arrow keys.
  if (!animated) map.panBy = (offset) => L.Map.prototype.panBy.call(map, offset, { animate: false });
  map.attributionControl.setPrefix('<a href="https://leafletjs.com">Leaflet</a>');
  if (tileUrl) {
    // OpenStreetMap blocks requests without a Referer.
    const options = { maxNativeZoom: 19, maxZoom: 21, attribution: osmCredit };
    L.tileLayer(tileUrl, { ...options, referrerPolicy: "strict-origin" }).addTo(map);
  }
  return map;
}
