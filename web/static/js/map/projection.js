/** @import { Position } from "../core/types.js" */

/** The sphere of orb's haversine, by which the server decides coverage. */
export const earthRadius = 6378137;
export const metresPerDegree = (earthRadius * Math.PI) / 180;
const radians = Math.PI / 180;
const mercatorLimit = 85.0511287798;

/** Web Mercator for one view of a map, without the objects that Leaflet makes for every point. */
export class Projection {
  /**
   * @param {L.Map} map
   * @param {import("./labels.js").Box} [part] of the map, in its pixels; by default, all of it
   * @param {number} [scale] enlarges that part
   */
  constructor(map, part, scale = 1) {
    const { x, y, width, height } = part ?? { x: 0, y: 0, width: map.getSize().x, height: map.getSize().y };
    const corner = map.containerPointToLayerPoint([x, y]).add(map.getPixelOrigin());
    this.width = width * scale;
    this.height = height * scale;
    this.zoom = map.getZoom() + Math.log2(scale);
    this.world = 256 * 2 ** this.zoom;
    this.left = corner.x * scale;
    this.top = corner.y * scale;
    this.middleLon = ((this.left + this.width / 2) / this.world - 0.5) * 360;
  }

  /**
   * The position at a pixel.
   * @param {number} x
   * @param {number} y
   * @returns {Position}
   */
  at(x, y) {
    const lat = Math.atan(Math.sinh(2 * Math.PI * (0.5 - (y + this.top) / this.world))) / radians;
    return [((x + this.left) / this.world - 0.5) * 360, lat];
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
