/** @import { Position } from "../core/types.js" */
/** @import { Projection } from "./projection.js" */
import { getJSON } from "../ui/http.js";
import { colours } from "./colours.js";

/** @typedef {{geometry: {coordinates: Position[]}, properties: {name: string, class: keyof typeof widths}}} Street */

/** In metres. */
const widths = { river: 75, main: 28, little: 10 };
const namesFromZoom = { river: 14, main: 14.5, little: 16.75 };

/** @type {Street[]} */
let streets = [];
/** @type {Promise<void> | undefined} */
let loaded;

/** Fetches the outline once. Without it, the map is only barer. */
export function loadStreets() {
  loaded ??= getJSON("/api/v1/streets").then(
    ({ features }) => {
      streets = features;
    },
    () => {},
  );
  return loaded;
}

/**
 * Draws the ground and our own outline of the Hoddle Grid, which show where tiles do not come.
 * @param {CanvasRenderingContext2D} context
 * @param {Projection} projection
 */
export function drawStreets(context, projection) {
  context.fillStyle = colours.get().ground;
  context.fillRect(0, 0, projection.width + 1, projection.height + 1);
  for (const street of streets) drawLine(context, projection, street);
  for (const street of streets) drawName(context, projection, street);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Projection} projection
 * @param {Street} street
 */
function drawLine(context, projection, { geometry: { coordinates }, properties }) {
  context.strokeStyle = colours.get()[properties.class === "river" ? "river" : "street"];
  context.lineWidth = projection.pixels(widths[properties.class], coordinates[0]);
  context.lineCap = context.lineJoin = "round";
  context.beginPath();
  for (const at of coordinates) context.lineTo(projection.x(at), projection.y(at));
  context.stroke();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Projection} projection
 * @param {Street} street
 */
function drawName(context, projection, { geometry: { coordinates }, properties }) {
  if (projection.zoom < namesFromZoom[properties.class]) return;
  const points = coordinates.map((at) => L.point(projection.x(at), projection.y(at)));
  // Off the street's start nothing covers the name; failing that, it goes on the first stretch in view.
  const outside = properties.class !== "river" && projection.shows(points[0].x, points[0].y, -75);
  const middles = points.slice(1).map((point, i) => point.add(points[i]).divideBy(2));
  const i = outside ? 0 : middles.findIndex(({ x, y }, index) => index > 0 && projection.shows(x, y, -70));
  if (i < 0) return;
  const along = points[i + 1].subtract(points[i]);
  const anchor = outside ? points[0] : middles[i];
  const backwards = outside ? -Math.sign(along.x) : 0;
  context.save();
  context.translate(anchor.x, anchor.y);
  context.rotate(Math.atan(along.y / along.x));
  context.font = `${projection.zoom < 15.5 ? 9 : 11}px ${getComputedStyle(document.body).fontFamily}`;
  context.textAlign = /** @type {const} */ (["right", "center", "left"])[backwards + 1];
  context.textBaseline = "middle";
  context.fillStyle = colours.get().label;
  context.fillText(
    properties.name.replace(/Street$/, "St"),
    backwards * (6 + projection.pixels(widths.main, coordinates[0]) / 2),
    0,
  );
  context.restore();
}
