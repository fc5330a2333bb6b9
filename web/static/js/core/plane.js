// The page's half of sim/plane.go: the azimuthal equidistant projection about longitude 0, latitude 0.

/** @import { Position } from "./types.js" */
/** @typedef {{centre: [number, number]}} Plane */

const radius = 6378137 * (1 + 1e-9);
const radiansPerDegree = Math.PI / 180;

/**
 * The plane that a scenario is on, or nothing for a place on Earth.
 * @param {{eua: object}} header
 * @returns {Plane | undefined}
 */
export function planeOf({ eua }) {
  const { plane } = /** @type {{plane?: Plane}} */ (eua);
  const centre = plane?.centre;
  return Array.isArray(centre) && centre.length === 2 && centre.every(Number.isFinite) ? plane : undefined;
}

/**
 * The longitude and latitude of a point of the plane.
 * @param {Plane} plane
 * @param {[number, number]} xy in metres
 * @returns {Position}
 */
export function fromPlane({ centre }, xy) {
  const [x, y] = [xy[0] - centre[0], xy[1] - centre[1]];
  const r = Math.hypot(x, y);
  if (r === 0) return [0, 0];
  const [sin, cos] = [Math.sin(r / radius), Math.cos(r / radius)];
  return [Math.atan2((sin * x) / r, cos) / radiansPerDegree, Math.asin((sin * y) / r) / radiansPerDegree];
}

/**
 * The x and y of a position, in metres, to a micrometre.
 * @param {Plane} plane
 * @param {Position} position
 * @returns {[number, number]}
 */
export function toPlane({ centre }, position) {
  const [lon, lat] = [position[0] * radiansPerDegree, position[1] * radiansPerDegree];
  const [east, north] = [Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
  const sin = Math.hypot(east, north);
  const metres = sin && (radius * Math.atan2(sin, Math.cos(lat) * Math.cos(lon))) / sin;
  /** @param {number} value */
  const tidy = (value) => Math.round(value * 1e6) / 1e6 + 0;
  return [tidy(east * metres + centre[0]), tidy(north * metres + centre[1])];
}
