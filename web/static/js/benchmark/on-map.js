/** @import { App, Opened } from "../core/app.js" */
/** @import { Instance } from "./suite.js" */
import { el } from "../ui/dom.js";
import { getJSON } from "../ui/http.js";
import { suiteURL } from "./suite.js";
import { bestText } from "./words.js";

/**
 * Opens an instance with an algorithm on one map and Optimal on the other.
 * @param {App} app
 * @param {URLSearchParams} query
 * @returns {Promise<Opened>}
 */
export async function openInstance(app, query) {
  const [suite, name, solver, id] = ["benchmark", "instance", "solver", "algorithm"].map((key) => query.get(key) ?? "");
  /** @type {[import("../core/types.js").Scenario, Instance[]]} */
  const [scenario, instances] = await Promise.all([
    getJSON(`${suiteURL(suite)}/instances/${encodeURIComponent(name)}`),
    getJSON(suiteURL(suite)),
  ]);
  const { best } = /** @type {Instance} */ (instances.find((instance) => instance.name === name));
  const notice = app.notice([
    `On ${name}, ${bestText(best)}. `,
    el("a", { href: "/benchmark" }, "Back to the benchmark"),
  ]);
  app.started.on(() => app.doc.edited.on(() => notice.remove()));
  const compare = solver === "optimal" ? undefined : { beside: "optimal" };
  return { scenario, state: { choice: { solver: solver || "mcf" }, compare, myAlgorithm: id ? { id } : undefined } };
}
