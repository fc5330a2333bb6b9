/** @import { App } from "../../core/app.js" */
import { toastError } from "../../ui/toast.js";

/**
 * Hands recorded movement to the feature that reads and plays it.
 * @param {App} app
 * @param {File[]} files
 */
export async function playTrace(app, files) {
  try {
    const { importTrace } = await import("../movement/import-trace.js");
    await importTrace(app, files);
  } catch (error) {
    toastError(error);
  }
}
