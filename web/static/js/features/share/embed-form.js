/** @import { App } from "../../core/app.js" */
import { copyField } from "../../ui/copy-field.js";
import { el, fill } from "../../ui/dom.js";
import { checkbox } from "../../ui/fields.js";
import { embedAddress } from "./address.js";

/** What a reader of a course page seldom needs. */
const hiddenAtFirst = ["header", "share", "drawers", "help"];

/**
 * The folded part of the Share dialog that makes an iframe's code.
 * @param {App} app
 */
export function embedForm(app) {
  const output = el("div", { class: "stack" });
  const editable = checkbox({ label: "Readers may change their copy", checked: true, onChange: update });
  const fit = checkbox({ label: "Zoom to show everything in the frame", checked: showsAll(app), onChange: update });
  const choices = app.controls.list().map(({ name, label }) => ({
    name,
    ...checkbox({ label, checked: hiddenAtFirst.includes(name), onChange: update }),
  }));
  const boxes = choices.map(({ element }) => element);
  const hiding = el("fieldset", { class: "embed-controls" }, el("legend", null, "Hide"), el("div", null, boxes));
  const element = el(
    "details",
    { class: "embed-form", hidden: true },
    el("summary", null, "Embed in a course page"),
    el("div", { class: "stack" }, output, editable.element, fit.element, hiding),
  );
  let link = "";

  function update() {
    element.hidden = link === "";
    if (link === "") return;
    const hide = choices.filter(({ input }) => input.checked).map(({ name }) => name);
    const src = embedAddress(link, { hide, locked: !editable.input.checked, fit: fit.input.checked });
    const title = `EUA Lab: ${app.story.name}`;
    fill(
      output,
      copyField("Code for the page", el("iframe", { src, title, width: "100%", height: 560 }).outerHTML),
      el(
        "p",
        { class: "small muted" },
        el("a", { href: src, target: "_blank" }, "Preview"),
        src.startsWith("http:") && " · A course page on HTTPS shows this only if EUA Lab is on HTTPS too.",
      ),
    );
  }

  return {
    element,
    /** @param {string} address the link to embed, or empty while there is none */
    show(address) {
      link = address;
      update();
    },
  };
}

/** @param {App} app */
function showsAll({ doc, view }) {
  const bounds = view.map.getBounds();
  return doc.positions().every(([lon, lat]) => bounds.contains([lat, lon]));
}
