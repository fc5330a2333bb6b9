/** @import { App } from "../core/app.js" */
import { describe } from "../panel/describe.js";
import { el, fill } from "../ui/dom.js";

/**
 * Tells of the feature under the pointer.
 * @param {App} app
 */
export function install({ view, doc, live }) {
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
