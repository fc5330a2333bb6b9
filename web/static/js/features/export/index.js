/** @import { App } from "../../core/app.js" */
import { el, uniqueId } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { icon, icons } from "../../ui/icons.js";
import { toastError } from "../../ui/toast.js";
import { saveAssignment, saveResult, saveScenario } from "./files.js";

/** @type {{label: string, about: string, save: (app: App) => Promise<unknown>}[]} */
const files = [
  { label: "Scenario", about: "GeoJSON, to open here again or give to eua solve.", save: saveScenario },
  { label: "Result", about: "GeoJSON with users' servers and servers' loads, for QGIS.", save: saveResult },
  { label: "Assignment", about: "CSV with a row for each user, for a spreadsheet.", save: saveAssignment },
  {
    label: "Figure…",
    about: "SVG or PNG for a paper, with a scale bar, legend and credits.",
    save: async (app) => (await import("./figure-dialog.js")).openFigureDialog(app),
  },
];

/**
 * The scenario, its result and the map as files.
 * @param {App} app
 */
export function install(app) {
  app.drawers.add({ name: "export", label: "Export", order: 85, render: () => files.map((file) => row(app, file)) });
}

/**
 * @param {App} app
 * @param {typeof files[number]} file
 */
function row(app, { label, about, save }) {
  const description = el("span", { id: uniqueId(), class: "muted small" }, about);
  // Not `disabled`, which would throw the keyboard's focus off the button.
  const saver = button([icon(icons.download), label], async () => {
    if (saver.ariaDisabled === "true") return;
    saver.ariaDisabled = "true";
    await save(app).catch(toastError);
    saver.ariaDisabled = null;
  });
  saver.setAttribute("aria-describedby", description.id);
  return el("div", { class: "export-row" }, saver, description);
}
