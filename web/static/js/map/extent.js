/** @import { Position } from "../core/types.js" */

/**
 * The bounds of the bulk of some points, also across the date line, and how many lie far outside.
 * @param {Position[]} points at least one
 */
export function bulkOf(points) {
  const middle = quantile(points.map(([lon]) => lon).sort(ascending), 0.5);
  const near = points.map(([lon, lat]) => [lon - 360 * Math.round((lon - middle) / 360), lat]);
  const [lons, lats] = [0, 1].map((axis) => near.map((point) => point[axis]).sort(ascending));
  const spread = Math.max(...[lons, lats].map((values) => quantile(values, 0.9) - quantile(values, 0.1)));
  const reach = Math.max(0.02, 4 * spread);
  const [lon, lat] = [quantile(lons, 0.5), quantile(lats, 0.5)];
  const bulk = near.filter((point) => Math.abs(point[0] - lon) <= reach && Math.abs(point[1] - lat) <= reach);
  const shown = bulk.length > 0 ? bulk : near;
  return { bounds: L.latLngBounds(shown.map(([x, y]) => [y, x])), outliers: points.length - shown.length };
}

/** @type {(a: number, b: number) => number} */
const ascending = (a, b) => a - b;

/**
 * @param {number[]} sorted
 * @param {number} share
 */
function quantile(sorted, share) {
  return sorted[Math.round(share * (sorted.length - 1))];
}
