// What lies on the main map besides the scenario: legend, hint, tooltip and zoom buttons.

/** @import { App } from "../core/app.js" */
import { describe } from "../panel/describe.js";
import { byId, el, fill } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { iconButton, icons } from "../ui/icons.js";
import { toast } from "../ui/toast.js";
import { colours } from "./colours.js";
import { legendEntries } from "./symbols.js";

/** @param {App} app */
export function install(app) {
  addLegend(app);
  addHint(app);
  addTooltip(app);
  addViewControls(app);
}

/** @param {App} app */
function addLegend({ controls }) {
  const legend = controls.register("legend", "Legend", /** @type {HTMLDetailsElement} */ (byId("legend")));
  const side = 18;
  const rows = legendEntries.map(({ label, draw }) => {
    const canvas = el("canvas", { width: 2 * side, height: 2 * side, "aria-hidden": true });
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.scale(2, 2);
    colours.watch((theme) => {
      context.clearRect(0, 0, side, side);
      draw(context, theme, side / 2, side / 2);
    });
    return el("li", null, canvas, label);
  });
  legend.append(el("ul", null, rows, el("li", { class: "muted" }, "A larger user needs more.")));
  legend.open = innerWidth > 720 && innerHeight > 560;
}

/** @param {App} app */
function addHint({ controls, tools, doc }) {
  const hint = controls.register("hint", "Hint", byId("hint"));
  let welcome = "Drag any user, and watch the allocation follow.";
  function show() {
    hint.textContent = tools.current?.hint ?? (doc.locked.get() ? "" : welcome);
    hint.hidden = hint.textContent === "";
  }
  doc.stepping.on(() => {
    welcome = "";
    show();
  });
  doc.locked.on(show);
  tools.active.watch(show);
}

/** @param {App} app */
function addTooltip({ view, doc, live }) {
  const tooltip = el("div", { class: "floating tooltip", "aria-hidden": true, hidden: true });
  view.map.getContainer().append(tooltip);
  view.drawn.on(() => {
    const target = view.hover.get();
    const feature = target && doc[target.kind].get(target.id);
    tooltip.hidden = !feature;
    if (!feature) return;
    const { x, y } = view.pointOf(feature.geometry.coordinates);
    const { name } = feature.properties;
    const state = describe(feature, view.substitute.get() ?? live.layers);
    fill(tooltip, el("strong", null, feature.id), ` ${state}`, name && el("div", { class: "muted" }, name));
    const left = Math.min(x + 14, view.map.getSize().x - tooltip.offsetWidth - 4);
    tooltip.style.translate = `${left}px ${y + 14}px`;
  });
}

/** @param {App} app */
function addViewControls({ view, state, shortcuts }) {
  const { map } = view;
  function fit() {
    const outliers = view.fit();
    if (outliers > 0) toast(`Far from the rest, and out of view: ${count(outliers, "point")}.`);
  }
  const fitter = new L.Control({ position: "bottomright" });
  fitter.onAdd = () => el("div", { class: "floating" }, iconButton(icons.fit, "Show everything", fit));
  L.DomEvent.disableClickPropagation(/** @type {HTMLElement} */ (fitter.addTo(map).getContainer()));
  L.control.zoom({ position: "bottomright" }).addTo(map);
  shortcuts.add({ keys: ["f"], label: "Show everything", run: fit });

  map.on("moveend", () => state.changed.emit());
  state.register("view", {
    capture() {
      const { lng, lat } = map.getCenter();
      return { lon: Number(lng.toFixed(6)), lat: Number(lat.toFixed(6)), zoom: map.getZoom() };
    },
    restore(saved) {
      if (![saved?.lon, saved?.lat, saved?.zoom].every(Number.isFinite)) view.fit();
      else map.setView([saved.lat, saved.lon], saved.zoom, { animate: false });
    },
  });
}
