/** @import { App, Opened } from "../../core/app.js" */
import { api, drawingFrom } from "../../experiments/types.js";
import { messageOf, sendJSON } from "../../ui/http.js";

/** Version 2 may name a stored scenario, a capacity factor and a planning question. */
const version = 2;

/**
 * Opens one run of an experiment. Its link holds the recipe and the algorithm,
 * so it outlives the experiment and works on any server with the same dataset or stored scenario.
 * @param {App} app
 */
export function install(app) {
  app.openers.push(async () => {
    const link = new URLSearchParams(location.search).get("run");
    return link === null || location.pathname !== "/" ? undefined : open(app, parse(link));
  });
}

/** @typedef {{recipe: object, choice: object, standIn: boolean, scenario?: string}} Run */

/**
 * @param {string} link
 * @returns {Run}
 */
function parse(link) {
  let run;
  try {
    run = JSON.parse(link);
  } catch {
    // Refused below, with every other incomplete link.
  }
  if (run?.version > version) throw new Error("This link to an experiment's run needs a newer EUA Lab.");
  if (!(run?.version >= 1) || !run.recipe || !run.choice)
    throw new Error("This link to an experiment's run is damaged. Was all of it copied?");
  return run;
}

/**
 * @param {App} app
 * @param {Run} run
 * @returns {Promise<Opened>}
 */
async function open(app, { recipe, choice, standIn, scenario: stored }) {
  const scenario = await sendJSON(`${api}/instance${drawingFrom(stored)}`, recipe).catch((error) => {
    throw new Error(`The experiment's run cannot be opened: ${messageOf(error)}`);
  });
  if (!stored && standIn !== app.boot.standIn) {
    /** @param {boolean} madeUp */
    const dataset = (madeUp) => (madeUp ? "the stand-in dataset" : "the real dataset");
    const difference = `The run was made on ${dataset(standIn)} and this server has ${dataset(app.boot.standIn)}`;
    app.notice(`${difference}, so positions and figures differ.`, "warning");
  }
  return { scenario, state: { choice } };
}
