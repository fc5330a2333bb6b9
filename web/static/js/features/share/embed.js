/** @import { App } from "../../core/app.js" */
import { el } from "../../ui/dom.js";
import { embedIn } from "./address.js";

/**
 * Fits the page into a course page's frame, if its address asks for that.
 * @param {App} app
 */
export function installEmbed(app) {
  const embed = embedIn(location);
  if (!embed) return;
  app.controls.hide(embed.hide);
  document.body.classList.add("embedded");
  if (embed.fit) app.started.on(() => app.view.fit());
  if (embed.locked)
    app.started.on(() => app.doc.locked.set("This map is for viewing. Open it in EUA Lab to change it."));

  // The wheel scrolls the course page until the reader turns to the map.
  const { map } = app.view;
  map.scrollWheelZoom.disable();
  map.getContainer().addEventListener("pointerdown", () => map.scrollWheelZoom.enable(), { capture: true });
  map.getContainer().addEventListener("pointerleave", () => map.scrollWheelZoom.disable());

  const whole = el("a", { href: location.pathname + location.hash, target: "_blank" }, "Open in EUA Lab");
  map.attributionControl.addAttribution(whole.outerHTML);
  // The other pages refuse to be framed.
  for (const link of document.querySelectorAll("#panel-header a")) link.setAttribute("target", "_blank");
}
