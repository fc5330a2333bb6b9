/** @import { App } from "../../core/app.js" */
import { download, fileStem } from "../../ui/download.js";

/**
 * Downloads the scenario under its present name. The server leaves out the result of an earlier export, but it has
 * only what is shown. Without it the page's own copy will do, so work is never stuck.
 * @param {App} app
 */
export async function saveScenario(app) {
  const { doc, story } = app;
  const written = doc.overlay.get() ? undefined : await fromServer(app, "scenario").catch(() => undefined);
  download(`${fileStem(story.name)}.geojson`, named(app, written ?? JSON.stringify(doc.own())), "application/geo+json");
}

/** @param {App} app */
export async function saveResult(app) {
  const result = named(app, await fromServer(app, "geojson"));
  download(`${fileStem(app.story.name)}-result.geojson`, result, "application/geo+json");
}

/**
 * A title, or an edit, outdates the name that the scenario came with.
 * @param {App} app
 * @param {string} file
 */
function named({ doc, story }, file) {
  if (!(story.title || story.edited) || story.name === doc.header.eua.name) return file;
  const scenario = JSON.parse(file);
  return JSON.stringify({ ...scenario, eua: { ...scenario.eua, name: story.name } });
}

/** @param {App} app */
export async function saveAssignment(app) {
  download(`${fileStem(app.story.name)}-assignment.csv`, await fromServer(app, "csv"), "text/csv");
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
