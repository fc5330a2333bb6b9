/** @import { App } from "../core/app.js" */
import { byId, el } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { iconButton, icons } from "../ui/icons.js";
import { toast } from "../ui/toast.js";

/**
 * The zoom buttons and the credits, and the view as links and reloads keep it.
 * @param {App} app
 */
export function install({ view, state, shortcuts }) {
  const { map } = view;
  function fit() {
    const outliers = view.fit();
    if (outliers > 0) toast(`Far from the rest, and out of view: ${count(outliers, "point")}.`);
  }
  const fitter = new L.Control({ position: "bottomright" });
  fitter.onAdd = () => el("div", { class: "floating" }, iconButton(icons.fit, "Show everything", fit));
  L.DomEvent.disableClickPropagation(/** @type {HTMLElement} */ (fitter.addTo(map).getContainer()));
  L.control.zoom({ position: "bottomright" }).addTo(map);
  // One line of credits serves both maps of a comparison.
  byId("maps").append(/** @type {HTMLElement} */ (map.attributionControl.getContainer()));
  shortcuts.add({ keys: ["f"], label: "Show everything", run: fit });

  map.on("moveend", () => state.changed.emit());
  state.register("view", {
    capture() {
      const [{ lng, lat }, { x, y }] = [map.getCenter(), map.getSize()];
      return { lon: Number(lng.toFixed(6)), lat: Number(lat.toFixed(6)), zoom: map.getZoom(), size: [x, y] };
    },
    restore(saved) {
      if (![saved?.lon, saved?.lat, saved?.zoom].every(Number.isFinite)) return void view.fit();
      const { x, y } = map.invalidateSize().getSize();
      // A much smaller map, such as a phone's, zooms out to show what the sender saw.
      const share = Math.sqrt((x * y) / (saved.size?.[0] * saved.size?.[1]));
      const zoom = saved.zoom + (share > 0 && share < 0.8 ? Math.floor(4 * Math.log2(share)) / 4 : 0);
      map.setView([saved.lat, saved.lon], zoom, { animate: false });
    },
  });
}
