/** @import { App } from "../../core/app.js" */
/** @import { Scenario } from "../../core/types.js" */
/** @import { Options } from "../../types/trace.js" */
/** @import { Reading } from "../../types/traceroutes.js" */
import { openDialog } from "../../ui/dialog.js";
import { el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { count } from "../../ui/format.js";
import { isAbort, messageOf } from "../../ui/http.js";
import { optionFields } from "./import-options.js";
import { playerOf } from "./index.js";
import { Recording } from "./recording.js";
import { playRecording } from "./trace-controls.js";
import { hold, send } from "./upload.js";

/** Below this share of covered fixes, the trace is more likely from another place than the map. */
const fewCovered = 0.02;

/**
 * Shows how files were understood as movement, asks what is open, and then plays them.
 * @param {App} app
 * @param {File[]} files
 */
export async function importTrace(app, files) {
  const account = el("div", { class: "stack", role: "status" });
  const fields = el("div", { class: "stack" });
  const corrections = el(
    "details",
    { class: "settings", hidden: true },
    el("summary", null, "Columns, times and gaps"),
    fields,
  );
  const actions = el("div", { class: "stack" });
  const dialog = openDialog("Import movement", [account, corrections, actions]);
  dialog.classList.add("trace-import");
  let reading = new AbortController();
  dialog.addEventListener("close", () => reading.abort());
  const held = hold(files);
  // Only the servers matter to how a trace is read.
  const scenario = { ...app.doc.header, features: app.doc.snapshot().servers };

  /** @param {Options} options */
  async function read(options) {
    reading.abort();
    reading = new AbortController();
    const { signal } = reading;
    fill(
      account,
      el("p", { class: "muted" }, `Reading ${files.length === 1 ? files[0].name : count(files.length, "file")}…`),
    );
    fill(actions);
    /** @param {Options} change */
    const correct = (change) => void read({ ...options, ...change });
    try {
      const answer = await send(await held, options, scenario, signal);
      const focused = [...fields.querySelectorAll("input, select")].findIndex((field) => field.matches(":focus"));
      fill(account, describe(answer, correct));
      fill(fields, optionFields(answer, options, correct));
      fill(
        actions,
        placesToPlay(app, answer, () => dialog.close()),
      );
      corrections.hidden = false;
      corrections.open ||= Boolean(answer.error && !answer.cures && answer.columns);
      const next = fields.querySelectorAll("input, select")[focused] ?? dialog.querySelector(".stack button");
      if (next instanceof HTMLElement) next.focus();
    } catch (error) {
      if (!isAbort(error)) fill(account, el("p", { class: "notice error sentence" }, messageOf(error)));
    }
  }
  await read({});
}

/**
 * @param {Reading} reading
 * @param {(change: Options) => void} correct
 */
function describe({ error, cures, summary, notes = [] }, correct) {
  const answers = cures?.map(({ label, option, value }) => button(label, () => correct({ [option]: value || true })));
  const namesFile = /^[^"?]+?: /.test(error ?? "");
  const [warnings, remarks] = [notes.filter(({ warning }) => warning), notes.filter(({ warning }) => !warning)];
  return [
    error && el("p", { class: `notice ${cures ? "warning" : "error"} ${namesFile ? "" : "sentence"}` }, error),
    answers && el("div", { class: "row" }, answers),
    summary && el("p", null, el("strong", null, summary.name), `: ${summary.about}.`),
    warnings.map(({ text }) => el("p", { class: "notice warning" }, text)),
    remarks.length > 0 &&
      el(
        "ul",
        { class: "muted small" },
        remarks.map(({ text }) => el("li", null, text)),
      ),
  ];
}

/**
 * The buttons that play the trace: on the map's servers, or on ones that are made for it. The likelier comes first.
 * @param {App} app
 * @param {Reading} reading
 * @param {() => void} close
 */
function placesToPlay(app, { packed, summary, covered, servers }, close) {
  if (!packed || !summary || !servers) return undefined;
  /** @param {Scenario} [scenario] */
  const play = (scenario) => {
    if (scenario && !app.open(scenario)) return;
    close();
    playRecording(app, playerOf(app), new Recording(app.live, packed), summary.tickSeconds);
  };
  const fits = covered !== undefined && covered >= fewCovered;
  const made = count(servers.features.length, summary.stations ? "station" : "made-up server");
  const buttons = [
    covered !== undefined && button("Play on this map", () => play(), fits ? "primary" : ""),
    button(`Play on ${summary.stations ? "its " : ""}${made}`, () => play(servers), fits ? "" : "primary"),
  ];
  const share = fits ? `about ${Math.round(100 * covered)}%` : "hardly any";
  const here =
    covered === undefined
      ? "Only one of the trace and this map is on a plane."
      : `This map's servers cover ${share} of the fixes.`;
  return [el("p", null, here), el("div", { class: "row" }, fits ? buttons : buttons.reverse())];
}
