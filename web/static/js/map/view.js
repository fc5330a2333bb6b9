/** @import { Boot, Feature, Kind, Layers, Position, Selection, Target } from "../core/types.js" */
/** @import { ScenarioDocument } from "../core/document.js" */
/** @import { Live } from "../core/live.js" */
/** @import { Frame } from "./scene.js" */
import { kinds } from "../core/edit.js";
import { planeOf } from "../core/plane.js";
import { just } from "../core/selection.js";
import { Signal, Value } from "../core/signal.js";
import { Backdrop, drawWhole } from "./backdrop.js";
import { createMap, Ground } from "./basemap.js";
import { colours } from "./colours.js";
import { drawSelection, emphasise } from "./emphasis.js";
import { bulkOf } from "./extent.js";
import { drawIds } from "./labels.js";
import { sceneEntries } from "./legend-entries.js";
import { Projection } from "./projection.js";
import { symbolSizes } from "./scene.js";
import { Surface } from "./surface.js";

/** @typedef {Pick<Live, "layers" | "result" | "updated">} Answer */
/** @typedef {(frame: Frame) => void} Painter */
/** @typedef {import("./symbols.js").LegendEntry} LegendEntry */

/** A Leaflet map that shows a document under one live answer. */
export class MapView {
  /** The feature under the pointer. */
  hover = new Value(/** @type {Target | undefined} */ (undefined));
  /** Layers to show in place of the live ones. */
  substitute = new Value(/** @type {Layers | undefined} */ (undefined));
  /** What to write under a feature's id. @type {((feature: Feature) => string) | undefined} */
  noteOf;
  /** Comes after each redraw. @type {Signal} */
  drawn = new Signal();
  /** @type {Record<"under" | "over", Set<Painter>>} */
  #painters = { under: new Set(), over: new Set() };
  /** @type {Map<Painter, () => LegendEntry[]>} */
  #legends = new Map();
  #backdrop = new Backdrop();
  #ground;
  #life = new AbortController();

  /**
   * @param {HTMLElement} container
   * @param {{doc: ScenarioDocument, live: Answer, selection: Value<Selection>, boot: Boot}} sources
   */
  constructor(container, { doc, live, selection, boot }) {
    this.doc = doc;
    this.live = live;
    this.selection = selection;
    this.map = createMap(container);
    this.#ground = new Ground(this.map, boot.tileUrl);
    this.surface = new Surface(this.map, { pane: "scene", zIndex: 400 }, (context, at) => this.#paint(context, at));

    const { signal } = this.#life;
    for (const source of [doc.changed, live.updated, selection, this.hover, this.substitute, colours]) {
      source.on(() => this.invalidate(), signal);
    }
    colours.on(() => this.#ground.invalidate(), signal);
    doc.changed.on(({ edit }) => edit || this.#ground.show(planeOf(doc.header)), signal);
    // Until the page has a scenario, it is not known which tiles it needs.
    if (doc.resources.length > 0) this.#ground.show(planeOf(doc.header));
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
   * @param {{until?: AbortSignal, level?: "under" | "over", legend?: () => LegendEntry[]}} [options] `legend` explains the marks that it draws now; without one, it is left out of figures
   */
  addPainter(painter, { until, level = "over", legend } = {}) {
    if (until?.aborted) return;
    this.#painters[level].add(painter);
    if (legend) this.#legends.set(painter, legend);
    this.invalidate();
    until?.addEventListener("abort", () => {
      this.#painters[level].delete(painter);
      this.#legends.delete(painter);
      this.invalidate();
    });
  }

  /** How users and servers were last drawn. */
  get marks() {
    return this.#backdrop.marks;
  }

  /** The painters' own marks. */
  legendEntries() {
    const entries = [...this.#legends.values()].flatMap((legend) => legend());
    return [...new Map(entries.map((entry) => [entry.label, entry])).values()];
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
    const points = this.doc.positions();
    if (points.length === 0) return 0;
    const { bounds, outliers } = bulkOf(points);
    this.map.invalidateSize();
    // A few points are drawn large and named, so they need room around them.
    const margin = points.length < 100 ? 0.05 * this.map.getSize().y : 0;
    const toolbar = Number.parseFloat(getComputedStyle(this.map.getContainer()).getPropertyValue("--under-toolbar"));
    this.map.fitBounds(bounds, {
      paddingTopLeft: [12 + 1.5 * margin, toolbar + margin],
      paddingBottomRight: [12 + 1.5 * margin, 16 + margin],
      maxZoom: 18,
      animate: false,
    });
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
   * Draws the scenario for a figure, without the selection and the tools' handles.
   * @param {Pick<Frame, "context" | "projection" | "colours" | "pixelRatio">} sheet
   * @returns {{legend: LegendEntry[], labels: import("./labels.js").Box[]}} of what was drawn
   */
  paintFigure(sheet) {
    const frame = this.#frameOn(sheet);
    /** @param {Set<Painter>} painters */
    const explained = (painters) => [...painters].filter((painter) => this.#legends.has(painter));
    run(frame, explained(this.#painters.under));
    const marks = drawWhole(frame);
    run(frame, [() => drawIds(frame, this.noteOf), ...explained(this.#painters.over)]);
    const legend = [...sceneEntries.filter(({ among }) => among(marks)), ...this.legendEntries()];
    return { legend, labels: [...frame.labels.values()] };
  }

  /**
   * @param {Pick<Frame, "context" | "projection" | "colours" | "pixelRatio">} sheet
   * @returns {Frame}
   */
  #frameOn(sheet) {
    const { doc } = this;
    const layers = this.substitute.get() ?? this.live.layers;
    return { ...sheet, doc, layers, ...symbolSizes(doc, sheet.projection), labels: new Map() };
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Projection} projection
   */
  #paint(context, projection) {
    const frame = this.#frameOn({ context, projection, colours: colours.get(), pixelRatio: devicePixelRatio });
    const hovered = this.hover.get();
    const chosen = [this.selection.get(), ...(hovered ? [just(hovered)] : [])];
    run(frame, [
      ...chosen.map((selection) => () => emphasise(frame, selection)),
      ...this.#painters.under,
      () => this.#backdrop.draw(frame),
      () => drawIds(frame, this.noteOf),
      ...this.#painters.over,
      () => drawSelection(frame, this.selection.get()),
    ]);
    this.#ground.avoid([...frame.labels.values()]);
    this.drawn.emit();
  }
}

/**
 * @param {Frame} frame
 * @param {Painter[]} painters
 */
function run(frame, painters) {
  for (const paint of painters) {
    frame.context.save();
    paint(frame);
    frame.context.restore();
  }
}
