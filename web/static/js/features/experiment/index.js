/** @import { App } from "../../core/app.js" */
import { drawingFrom } from "../../experiments/types.js";
import { sendJSON } from "../../ui/http.js";
import { toast, toastError } from "../../ui/toast.js";

/**
 * Opens the Experiments page on the map's scenario, without any walk or plan that is shown on top of it.
 * @param {App} app
 */
export async function experimentOnMap(app) {
  const scenario = app.doc.own();
  if (scenario.features.length === 0) return toast("There are no servers or users to experiment on.", "warning");
  try {
    const { id } = await sendJSON("/api/v1/scenarios", { ...scenario, eua: { ...scenario.eua, name: app.story.name } });
    const address = `/experiments${drawingFrom(id)}`;
    // The Experiments page does not let itself be framed.
    if (window.top === window) location.assign(address);
    else window.open(address, "_blank");
  } catch (error) {
    toastError(error);
  }
}
