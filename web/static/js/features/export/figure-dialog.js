/** @import { App } from "../../core/app.js" */
import { latestOnly } from "../../core/repeat.js";
import { longest } from "../../core/story.js";
import { tilesInView } from "../../map/tiles.js";
import { openDialog } from "../../ui/dialog.js";
import { el, fill } from "../../ui/dom.js";
import { download, fileStem } from "../../ui/download.js";
import { button, checkbox, field, numberField } from "../../ui/fields.js";
import { messageOf } from "../../ui/http.js";
import { Figure } from "./figure.js";

/** 300 dots an inch across a page of 20 cm. */
const usualWidth = 2400;
const previewWidth = 1400;

/** @param {App} app */
export function openFigureDialog(app) {
  const name = app.doc.overlay.get() ? `${app.story.name}, changed by a walk or plan` : app.story.name;
  const title = field(
    "Title",
    el("input", { type: "text", value: name, maxlength: longest.title, oninput: () => refresh() }),
  );
  const width = numberField({ label: "PNG width (pixels)", value: usualWidth, min: 200, max: 8000, integer: true });
  const tiled = tilesInView(app.view.map.getContainer()).length > 0;
  const basemap = checkbox({ label: "Street map", checked: tiled, onChange: () => refresh(0) });
  const preview = el("div", { class: "figure-preview", role: "img", "aria-label": "Preview of the figure" });
  const problem = el("p", { class: "field-error sentence", role: "alert" });
  /** @param {unknown} error */
  const failed = (error) => (problem.textContent = messageOf(error));
  const make = () => Figure.of(app, { title: title.input.value, basemap: basemap.input.checked });

  /** @param {"svg" | "png"} format */
  async function save(format) {
    problem.textContent = "";
    const pixels = format === "png" ? width.read() : 0;
    if (pixels === undefined) return;
    const figure = await make();
    const file = `${fileStem(title.input.value)}.${format}`;
    if (format === "svg") download(file, figure.svg(), "image/svg+xml");
    else download(file, await figure.png(pixels), "image/png");
  }

  const buttons = /** @type {const} */ (["svg", "png"]).map((format) =>
    button(`Save ${format.toUpperCase()}`, () => save(format).catch(failed), "primary"),
  );
  const options = el(
    "div",
    { class: "figure-options" },
    title.element,
    width.element,
    el("div", { class: "row" }, tiled && basemap.element, buttons),
  );
  const about = el("p", { class: "muted small" }, "It shows what is in view, so pan and zoom first to choose a part.");
  const dialog = openDialog("Figure", [options, problem, preview, about], { wide: true });
  const open = new AbortController();
  dialog.addEventListener("close", () => open.abort());
  const refresh = latestOnly(
    async (signal) => {
      const figure = await make();
      if (!signal.aborted) fill(preview, figure.canvas(previewWidth));
    },
    { until: open.signal, failed },
  );
  app.live.updated.on(() => refresh(), open.signal);
  refresh(0);
}
