/** @import { Position } from "../core/types.js" */
/** @import { Colours } from "./colours.js" */
/** @import { Box } from "./labels.js" */
/** @import { Projection } from "./projection.js" */
import { getJSON } from "../ui/http.js";

/** @typedef {{text: string, x: number, y: number, length: number, angle: number}} StreetName x and y are its middle */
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
 * Draws our own outline of the Hoddle Grid, which shows where tiles do not come.
 * @param {CanvasRenderingContext2D} context
 * @param {Projection} projection
 * @param {Colours} colours
 * @param {StreetName[]} names
 */
export function drawStreets(context, projection, colours, names) {
  context.save();
  context.lineCap = context.lineJoin = "round";
  for (const { geometry, properties } of streetsInView(projection)) {
    context.strokeStyle = colours[properties.class === "river" ? "river" : "street"];
    context.lineWidth = projection.pixels(widths[properties.class], geometry.coordinates[0]);
    context.beginPath();
    for (const at of geometry.coordinates) context.lineTo(projection.x(at), projection.y(at));
    context.stroke();
  }
  const font = `${nameSize(projection)}px system-ui, Inter, sans-serif`;
  Object.assign(context, { font, textAlign: "center", textBaseline: "middle", fillStyle: colours.label });
  for (const { text, x, y, angle } of names) {
    context.save();
    context.translate(x, y);
    context.rotate(angle);
    context.fillText(text, 0, 0);
    context.restore();
  }
  context.restore();
}

/** @param {Projection} projection */
export function streetsInView(projection) {
  return streets.filter(({ geometry: { coordinates } }) => {
    const [xs, ys] = [coordinates.map((at) => projection.x(at)), coordinates.map((at) => projection.y(at))];
    const across = Math.max(...xs) > 0 && Math.min(...xs) < projection.width;
    return across && Math.max(...ys) > 0 && Math.min(...ys) < projection.height;
  });
}

/**
 * Where the streets' names go. One that would touch a feature's label, or the symbol beside it, is left out.
 * @param {Projection} projection
 * @param {Box[]} labels
 */
export function streetNames(projection, labels) {
  const names = streetsInView(projection).flatMap((street) => placeName(projection, street) ?? []);
  return names.filter((name) => !labels.some((box) => touches(name, box)));
}

/** @param {Projection} projection */
const nameSize = ({ zoom }) => (zoom < 15.5 ? 9 : 11);

/**
 * @param {Projection} projection
 * @param {Street} street
 * @returns {StreetName | undefined}
 */
function placeName(projection, { geometry: { coordinates }, properties }) {
  if (projection.zoom < namesFromZoom[properties.class]) return undefined;
  const points = coordinates.map((at) => L.point(projection.x(at), projection.y(at)));
  // Off the street's start nothing covers the name; failing that, it goes on the first stretch in view.
  const outside = properties.class !== "river" && projection.shows(points[0].x, points[0].y, -75);
  const middles = points.slice(1).map((point, i) => point.add(points[i]).divideBy(2));
  const i = outside ? 0 : middles.findIndex(({ x, y }, index) => index > 0 && projection.shows(x, y, -70));
  if (i < 0) return undefined;
  const along = points[i + 1].subtract(points[i]);
  const text = properties.name.replace(/Street$/, "St");
  const length = 0.55 * nameSize(projection) * text.length;
  const back = 6 + (projection.pixels(widths.main, coordinates[0]) + length) / 2;
  const { x, y } = outside ? points[0].subtract(along.multiplyBy(back / Math.hypot(along.x, along.y))) : middles[i];
  return { text, x, y, length, angle: Math.atan(along.y / along.x) };
}

/**
 * @param {StreetName} name
 * @param {Box} box
 */
function touches({ x, y, length, angle }, box) {
  const margin = 28;
  for (let along = -length / 2; along <= length / 2; along += margin / 4) {
    const [dx, dy] = [x + along * Math.cos(angle) - box.x, y + along * Math.sin(angle) - box.y];
    if (dx > -margin && dx < box.width + margin && dy > -margin && dy < box.height + margin) return true;
  }
  return false;
}
