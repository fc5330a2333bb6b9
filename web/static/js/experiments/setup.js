/** @import { Boot, Checked, Status } from "./types.js" */
import { el, fill } from "../ui/dom.js";
import { button } from "../ui/fields.js";
import { count } from "../ui/format.js";
import { getJSON, isAbort, messageOf, sendJSON } from "../ui/http.js";
import { planFields } from "./plan-fields.js";
import { roughly } from "./time.js";
import { api, drawingFrom } from "./types.js";

/**
 * The form that says how many runs an experiment has, and starts it.
 * @param {Boot} boot
 * @param {(status: Status) => void} onStart
 */
export function setupForm(boot, onStart) {
  const fields = planFields(boot);
  const from = drawingFrom(boot.own?.id);
  const caveat = el("p", { class: "notice warning", hidden: true });
  const size = el("p", { id: "size", role: "status" });
  const problem = el("p", { class: "notice error sentence", role: "alert", hidden: true });
  const run = el("button", { type: "submit", class: "primary" }, "Run");
  const picker = el("input", {
    type: "file",
    id: "sweep-file",
    accept: ".json,application/json",
    hidden: true,
    onchange: openFile,
  });
  let checking = new AbortController();

  /** @param {string} text */
  function complain(text) {
    problem.textContent = text;
    problem.hidden = text === "";
  }

  async function check() {
    checking.abort();
    checking = new AbortController();
    const file = fields.read();
    complain("");
    try {
      /** @type {Checked | undefined} */
      const checked = file && (await sendJSON(`${api}/check${from}`, file, { signal: checking.signal }));
      fill(size, checked && describe(checked));
      caveat.textContent = checked?.caveat ?? "";
      caveat.hidden = !checked?.caveat;
    } catch (error) {
      if (isAbort(error)) return;
      fill(size);
      caveat.hidden = true;
      complain(messageOf(error));
    }
  }

  /** @param {Event} event */
  async function openFile(event) {
    event.stopPropagation();
    const file = picker.files?.[0];
    if (!file) return;
    try {
      fields.load(file.name, await getJSON(`${api}/check${from}`, { method: "POST", body: file }));
      await check();
    } catch (error) {
      complain(`The file ${file.name}: ${messageOf(error)}`);
    }
    picker.value = ""; // so that the same file, mended, can be opened again
  }

  /** @param {Event} event */
  async function start(event) {
    event.preventDefault();
    const file = fields.read();
    if (!file) return;
    run.disabled = true;
    try {
      onStart(await sendJSON(api + from, file));
      complain("");
    } catch (error) {
      run.disabled = false;
      complain(messageOf(error));
    }
  }

  check();
  const actions = el(
    "div",
    { class: "row" },
    run,
    button("Open a sweep file…", () => picker.click()),
    picker,
    size,
  );
  return {
    element: el("form", { class: "stack", onchange: check, onsubmit: start }, fields.element, actions, caveat, problem),
    /** @param {boolean} busy whether this page's experiment is running */
    setBusy(busy) {
      run.disabled = busy;
    },
  };
}

/** @param {Checked} checked */
function describe({ plan, runs, instances, longestSeconds }) {
  return [
    el("strong", null, count(runs, "run")),
    `: ${count(plan.solvers.length, "algorithm")} on ${count(instances, "instance")}.`,
    longestSeconds > 0 && ` Up to about ${roughly(longestSeconds)}.`,
  ];
}
