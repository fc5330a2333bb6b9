/** @import { Language, Status } from "./sandbox.js" */
import { el } from "../ui/dom.js";
import { languages } from "./sandbox.js";

/** The rest of the bar stands for starting, which reports no progress. */
const fetchShare = 0.7;

/**
 * A bar with its words while a language loads or starts, and otherwise nothing.
 * @param {Language} language
 * @param {Status} status
 */
export function startProgress(language, { phase, share }) {
  if (phase !== "loading" && phase !== "starting") return undefined;
  const words = `${phase === "loading" ? "Loading" : "Starting"} ${languages[language]}…`;
  return [el("progress", { max: 1, value: fetchShare * (share ?? 1), "aria-label": words }), " ", words];
}
