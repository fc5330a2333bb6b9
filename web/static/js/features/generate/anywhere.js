/** @import { App } from "../../core/app.js" */
/** @import { Scenario } from "../../core/types.js" */
/** @import { Wishes } from "./index.js" */
import { position } from "../../core/edit.js";
import { planeOf } from "../../core/plane.js";
import { byId } from "../../ui/dom.js";
import { number } from "../../ui/format.js";
import { sendJSON } from "../../ui/http.js";
import { toast } from "../../ui/toast.js";

/** In metres: about the width of Melbourne's CBD, for which the paper's parameters are meant. */
const usualWidth = 1700;
const equator = 40_075_017;
/** In metres. A view further than this from the place that was found is no longer of it. */
const nearby = 5000;

/**
 * @param {App} app
 * @param {Wishes} wishes
 * @param {NonNullable<Wishes["place"]>} place
 */
export function goTo(app, wishes, place) {
  const { map } = app.view;
  wishes.place = place;
  const metresPerPixel = usualWidth / Math.sqrt(map.getSize().x * map.getSize().y);
  const zoom = Math.log2((equator * Math.cos((place.lat * Math.PI) / 180)) / 256 / metresPerPixel);
  map.setView([place.lat, place.lon], zoom, { animate: false });
  // A plane has no basemap to show the place on.
  if (planeOf(app.doc.header)) startEmpty(app, wishes);
}

/**
 * @param {App} app
 * @param {Wishes} wishes
 */
export function startEmpty(app, wishes) {
  const eua = { version: 1, name: nameOfView(app, wishes), resources: ["cpu", "ram", "storage", "bandwidth"] };
  app.open({ type: "FeatureCollection", eua, features: [] }, { listed: false, fit: false });
}

/**
 * Opens a scenario that fills the view.
 * @param {App} app
 * @param {Wishes} wishes
 */
export async function scatter(app, wishes) {
  const { doc, story, view } = app;
  const { recipe, servers } = wishes;
  const size = view.map.getSize();
  const top = Math.min(byId("toolbar").getBoundingClientRect().bottom + 12, size.y / 4);
  const [southWest, northEast] = [L.point(20, size.y - 28), L.point(size.x - 20, top)].map((corner) =>
    view.map.containerPointToLatLng(corner),
  );
  const [width, height] = [L.latLng(southWest.lat, northEast.lng), L.latLng(northEast.lat, southWest.lng)].map(
    (corner) => southWest.distanceTo(corner),
  );
  if (northEast.lng - southWest.lng > 90) throw new Error("This view is too wide for a city. Zoom in first.");

  const bounds = [southWest, northEast].flatMap(({ lng, lat }) => position(lng, lat));
  /** @type {Scenario} */
  const drawn = await sendJSON("/api/v1/scatter", { ...recipe, servers, bounds });
  const plane = planeOf(doc.header);
  const name = `${plane ? "A plane" : nameOfView(app, wishes)}: ${drawn.eua.name}`;
  const told = doc.servers.size + doc.users.size === 0 ? { title: story.title, note: story.note } : {};
  if (!app.open({ ...drawn, eua: { ...drawn.eua, name, ...(plane && { plane }) } }, { fit: false })) return;
  story.tell(told);

  const reach = (servers * Math.PI * recipe.radiusMax ** 2) / (width * height);
  if (servers > 0 && reach < 0.3)
    toast(
      `This view is ${number(width / 1000, 1)} km wide, so the servers cover little of it. Zoom in, or scatter more.`,
      "warning",
    );
}

/**
 * @param {App} app
 * @param {Wishes} wishes
 */
function nameOfView({ view }, { place }) {
  const middle = view.map.getCenter().wrap();
  const found = place?.name && middle.distanceTo([place.lat, place.lon]) < nearby;
  return found ? place.name.split(",")[0] : `Near ${middle.lat.toFixed(3)}, ${middle.lng.toFixed(3)}`;
}
