// A scenario small enough to work out on paper, for the tools that explain and compare.
// MCF serves mid, east and pair, and leaves west in the cloud. Optimal also serves west, by putting pair on s2.

import { expect } from "@playwright/test";
import { loadScenario, openMap, screenPoint } from "./map.js";

const metresPerDegree = (6378137 * Math.PI) / 180;
const [lon, lat] = [144.9631, -37.8136];

/**
 * @param {number} east metres
 * @param {number} north
 */
export function at(east, north) {
  const degrees = [lon + east / metresPerDegree / Math.cos((lat * Math.PI) / 180), lat + north / metresPerDegree];
  return degrees.map((value) => Number(value.toFixed(6)));
}

/** @type {(id: string, coordinates: number[], properties: object) => object} */
const feature = (id, coordinates, properties) => ({
  type: "Feature",
  id,
  geometry: { type: "Point", coordinates },
  properties,
});

export const street = {
  type: "FeatureCollection",
  eua: { version: 1, name: "Street", resources: ["cpu", "ram"] },
  features: [
    feature("s1", at(0, 0), { kind: "server", radius: 120, capacity: [5, 4] }),
    feature("s2", at(150, 0), { kind: "server", radius: 120, capacity: [3, 3] }),
    feature("s3", at(75, -120), { kind: "server", radius: 90, capacity: [2, 2] }),
    feature("west", at(-60, 50), { kind: "user", demand: [2, 3] }),
    feature("mid", at(75, 50), { kind: "user", demand: [1, 1] }),
    feature("pair", at(75, -50), { kind: "user", demand: [2, 2] }),
    feature("east", at(220, -50), { kind: "user", demand: [1, 1] }),
    feature("far", at(293, 0), { kind: "user", demand: [1, 1] }),
  ],
};

export const phone = { viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true };

/** @param {import("@playwright/test").Page} page */
export async function openStreet(page) {
  await openMap(page);
  await loadScenario(page, street);
}

/**
 * Waits until exactly these features have the highlight colour drawn around them, on one of the maps.
 * @param {import("@playwright/test").Page} page
 * @param {string[]} ids in the scenario's order
 * @param {string} [map]
 * @param {string} [colour] in its place: "gained" or "lost"
 */
export async function expectMarked(page, ids, map = "#map", colour = "highlight") {
  async function marked() {
    const found = [];
    for (const { id } of /** @type {any[]} */ (street.features)) {
      if (await page.evaluate(isHighlighted, { map, colour, ...(await screenPoint(page, id)) })) found.push(id);
    }
    return found;
  }
  await expect.poll(marked).toEqual(ids);
}

/** @param {{map: string, colour: string, x: number, y: number}} place a point on the first map, to look up on `map` */
function isHighlighted({ map, colour, x, y }) {
  const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector(`${map} .leaflet-scene-pane canvas`));
  const [first, own, box] = [document.querySelector("#map"), document.querySelector(map), canvas].map((element) =>
    /** @type {Element} */ (element).getBoundingClientRect(),
  );
  const scale = canvas.width / box.width;
  const [left, top] = [x - first.left + own.left - box.left - 18, y - first.top + own.top - box.top - 18];
  const pixels = canvas.getContext("2d")?.getImageData(left * scale, top * scale, 36 * scale, 36 * scale).data ?? [];
  const hex = getComputedStyle(canvas).getPropertyValue(`--map-${colour}`).trim();
  const wanted = [1, 3, 5].map((i) => Number.parseInt(hex.slice(i, i + 2), 16));
  for (let i = 0; i < pixels.length; i += 4) {
    if (pixels[i + 3] > 240 && wanted.every((value, k) => Math.abs(pixels[i + k] - value) < 8)) return true;
  }
  return false;
}
