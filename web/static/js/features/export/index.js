/** @import { App } from "../../core/app.js" */
import { el, uniqueId } from "../../ui/dom.js";
import { download, fileStem } from "../../ui/download.js";
import { button } from "../../ui/fields.js";
import { icon, icons } from "../../ui/icons.js";
import { toastError } from "../../ui/toast.js";
import { picture } from "./picture.js";

const geojson = "application/geo+json";

/** @type {{label: string, about: string, suffix: string, type: string, make: (app: App) => Promise<BlobPart>}[]} */
const files = [
  {
    label: "Scenario",
    about: "GeoJSON, to open here again or give to eua solve.",
    suffix: ".geojson",
    type: geojson,
    make: scenario,
  },
  {
    label: "Result",
    about: "GeoJSON with users' servers and servers' loads, for QGIS.",
    suffix: "-result.geojson",
    type: geojson,
    make: (app) => fromServer(app, "geojson"),
  },
  {
    label: "Assignment",
    about: "CSV with a row for each user, for a spreadsheet.",
    suffix: "-assignment.csv",
    type: "text/csv",
    make: (app) => fromServer(app, "csv"),
  },
  {
    label: "Picture",
    about: "PNG of the map in view, with its legend and credits.",
    suffix: ".png",
    type: "image/png",
    make: picture,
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
function row(app, { label, about, suffix, type, make }) {
  const description = el("span", { id: uniqueId(), class: "muted small" }, about);
  // Not `disabled`, which would throw the keyboard's focus off the button.
  const save = button([icon(icons.download), label], async () => {
    if (save.ariaDisabled === "true") return;
    save.ariaDisabled = "true";
    const name = fileStem(app.doc.header.eua.name) + suffix;
    await make(app).then((content) => download(name, content, type), toastError);
    save.ariaDisabled = null;
  });
  save.setAttribute("aria-describedby", description.id);
  return el("div", { class: "export-row" }, save, description);
}

/**
 * The server leaves out the result of an earlier export. Without it the page's own copy will do, so work is never stuck.
 * @param {App} app
 */
function scenario(app) {
  return fromServer(app, "scenario").catch(() => JSON.stringify(app.doc));
}

/**
 * @param {App} app
 * @param {string} format
 * @returns {Promise<string>}
 */
async function fromServer({ live }, format) {
  // When the server has refused the scenario, the one that it holds is an older one.
  if (live.result?.error) throw new Error(`There is no result to export: ${live.result.error}`);
  const [asking, done] = [new AbortController(), new AbortController()];
  live.socket.status.watch((status) => {
    if (status === "lost") asking.abort(new Error("Exporting a result needs the server. Try again when it is back."));
  }, done.signal);
  return live.ask("export", { format }, asking.signal).finally(() => done.abort());
}
