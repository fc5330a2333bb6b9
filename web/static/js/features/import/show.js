/** @import { App } from "../../core/app.js" */
/** @import { Note, Outcome } from "./types.js" */
import { toast } from "../../ui/toast.js";
import { amounts } from "./file-card.js";

/**
 * Puts an import's scenario on the map as one undo step.
 * @param {App} app
 * @param {Outcome} outcome
 * @param {string} verb
 * @param {Note[]} [moreNotes]
 */
export function show(app, { scenario, notes = [] }, verb, moreNotes = []) {
  if (!scenario || !app.open(scenario)) return;
  toast(`${verb}: ${amounts({ servers: app.doc.servers.size, users: app.doc.users.size })} on the map.`, "good");
  for (const { text, warning } of [...moreNotes, ...notes]) if (warning) toast(text, "warning");
}
