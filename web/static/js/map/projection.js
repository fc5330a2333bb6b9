/** @import { Position } from "../core/types.js" */

/** The sphere of orb's haversine, by which the server decides coverage. */
export const earthRadius = 6378137;
export const metresPerDegree = (earthRadius * Math.PI) / 180;
const radians = Math.PI / 180;
const mercatorLimit = 85.0511287798;

/** Web Mercator for one view of a map, without the objects that Leaflet makes for every point. */
export class Projection {
  /** @param {L.Map} map */
  constructor(map) {
    const size = map.getSize();
    const corner = map.containerPointToLayerPoint([0, 0]).add(map.getPixelOrigin());
    this.width = size.x;
    this.height = size.y;
    this.zoom = map.getZoom();
    this.world = 256 * 2 ** this.zoom;
    this.left = corner.x;
    this.top = corner.y;
    this.middleLon = ((corner.x + size.x / 2) / this.world - 0.5) * 360;
  }

  /**
   * Pixels from the map's left edge, on the copy of the world that is in view.
   * @param {Position} at
   */
  x([lon]) {
    const near = lon - 360 * Math.round((lon - this.middleLon) / 360);
    return (near / 360 + 0.5) * this.world - this.left;
  }

  /**
   * Pixels from the map's top edge.
   * @param {Position} at
   */
  y([, lat]) {
    const sine = Math.sin(Math.max(-mercatorLimit, Math.min(mercatorLimit, lat)) * radians);
    return (0.5 - Math.log((1 + sine) / (1 - sine)) / (4 * Math.PI)) * this.world - this.top;
  }

  /**
   * The length in pixels of so many metres at a place.
   * @param {number} metres
   * @param {Position} at
   */
  pixels(metres, [, lat]) {
    return (metres * this.world) / (360 * metresPerDegree * Math.cos(Math.min(mercatorLimit, Math.abs(lat)) * radians));
  }

  /**
   * Whether anything within the margin of a pixel is in view.
   * @param {number} x
   * @param {number} y
   * @param {number} margin
   */
  shows(x, y, margin) {
    return x > -margin && y > -margin && x < this.width + margin && y < this.height + margin;
  }
}
