import { el } from "../ui/dom.js";
import { Projection } from "./projection.js";

/** A drawing that takes longer than this slides with a pan, and is redone when the pan pauses. */
const quickMs = 14;
const pauseMs = 120;

/** A canvas that covers a map's view, in a pane of its own. */
export class Surface {
  canvas = el("canvas", { class: "leaflet-zoom-animated surface", width: 0, height: 0 });
  /** Says that a drawing is slow where timing it would not, as browsers put off the work. */
  slow = false;
  #map;
  #paint;
  #context;
  #requested = 0;
  #pause = 0;
  #costMs = 0;
  /** Where the canvas's corner was when it was drawn. @type {{corner: L.LatLng, zoom: number} | undefined} */
  #drawn;
  #zooming = false;

  /**
   * @param {L.Map} map
   * @param {{pane: string, zIndex: number, opaque?: boolean}} place
   * @param {(context: CanvasRenderingContext2D, projection: Projection) => void} paint
   */
  constructor(map, { pane, zIndex, opaque }, paint) {
    this.#map = map;
    this.#paint = paint;
    this.#context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d", { alpha: !opaque }));
    map.createPane(pane).append(this.canvas);
    /** @type {HTMLElement} */ (this.canvas.parentElement).style.zIndex = String(zIndex);
    map.on("zoomstart", () => (this.#zooming = true));
    map.on("zoomend", () => (this.#zooming = false));
    map.on("zoomanim", ({ center, zoom }) => this.#stretch(center, zoom));
    map.on("zoom", () => this.#stretch(map.getCenter(), map.getZoom()));
    map.on("move", () => this.#followPan());
    map.on("moveend resize viewreset", () => this.invalidate());
    map.on("unload", () => {
      cancelAnimationFrame(this.#requested);
      clearTimeout(this.#pause);
      this.#requested = -1;
    });
  }

  /** Redraws at the next frame. */
  invalidate() {
    this.#requested ||= requestAnimationFrame(() => {
      this.#requested = 0;
      if (!this.#zooming) this.draw();
    });
  }

  draw() {
    const began = performance.now();
    const projection = new Projection(this.#map);
    const { canvas } = this;
    const ratio = devicePixelRatio;
    const [width, height] = [projection.width, projection.height].map((side) => Math.round(side * ratio));
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
      Object.assign(canvas.style, { width: `${projection.width}px`, height: `${projection.height}px` });
    }
    L.DomUtil.setPosition(canvas, this.#map.containerPointToLayerPoint([0, 0]));
    const corner = this.#map.containerPointToLatLng([0, 0]);
    const moved = !this.#drawn?.corner.equals(corner);
    this.#drawn = { corner, zoom: projection.zoom };
    const context = this.#context;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, projection.width, projection.height);
    this.#paint(context, projection);
    // Only a drawing of a new view says what a pan would cost.
    if (moved) this.#costMs = performance.now() - began;
  }

  #followPan() {
    clearTimeout(this.#pause);
    if (!this.slow && this.#costMs < quickMs) this.invalidate();
    else this.#pause = window.setTimeout(() => this.invalidate(), pauseMs);
  }

  /**
   * Scales the last drawing during a zoom.
   * @param {L.LatLng} centre
   * @param {number} zoom
   */
  #stretch(centre, zoom) {
    if (!this.#drawn) return;
    const map = this.#map;
    const inView = map
      .project(this.#drawn.corner, zoom)
      .subtract(map.project(centre, zoom))
      .add(map.getSize().divideBy(2));
    L.DomUtil.setTransform(
      this.canvas,
      map.containerPointToLayerPoint(inView),
      map.getZoomScale(zoom, this.#drawn.zoom),
    );
  }
}
