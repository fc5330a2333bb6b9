/** @import { Feature, Layers } from "../types.js" */
import { isServer } from "../document.js";

/** @typedef {Record<"served" | "unserved" | "servers", string>} Thumbnail SVG paths of dots, which the theme colours */

export const thumbnailSize = { width: 64, height: 44 };
const margin = 4;

/**
 * @param {Feature[]} features
 * @param {Layers} [layers] without them, everyone counts as served
 * @returns {Thumbnail}
 */
export function thumbnailOf(features, layers) {
  const { width, height } = thumbnailSize;
  const [[west, east], [south, north]] = [0, 1].map((axis) => {
    const values = features.map(({ geometry }) => geometry.coordinates[axis]);
    return [values.reduce((a, b) => Math.min(a, b), 180), values.reduce((a, b) => Math.max(a, b), -180)];
  });
  const squeeze = Math.cos(((south + north) * Math.PI) / 360);
  const scale = Math.min(
    (width - 2 * margin) / ((east - west) * squeeze),
    (height - 2 * margin) / (north - south),
    1e7,
  );
  /** @type {Record<keyof Thumbnail, Set<number>>} */
  const cells = { served: new Set(), unserved: new Set(), servers: new Set() };
  for (const feature of features) {
    const [lon, lat] = feature.geometry.coordinates;
    const x = Math.round(width / 2 + (lon - (west + east) / 2) * squeeze * scale);
    const y = Math.round(height / 2 - (lat - (south + north) / 2) * scale);
    const served = (layers?.users.get(feature.id)?.properties.status ?? "edge") === "edge";
    cells[isServer(feature) ? "servers" : served ? "served" : "unserved"].add(y * width + x);
  }
  /** @param {Set<number>} dots */
  const path = (dots) => [...dots].map((cell) => `M${cell % width} ${Math.floor(cell / width)}h0`).join("");
  return { served: path(cells.served), unserved: path(cells.unserved), servers: path(cells.servers) };
}
