/** @import { Value } from "../core/signal.js" */
/** @import { Program } from "../features/my-algorithm/programs.js" */
/** @import { Entrant } from "./standings.js" */
/** @import { Boot, Report } from "./suite.js" */
import { myAlgorithm } from "../features/my-algorithm/name.js";
import { listPrograms, starter, titleOf } from "../features/my-algorithm/programs.js";
import { startProgress } from "../sandbox/progress.js";
import { languages, Sandbox } from "../sandbox/sandbox.js";
import { el, fill } from "../ui/dom.js";
import { download, fileStem } from "../ui/download.js";
import { button } from "../ui/fields.js";
import { count } from "../ui/format.js";
import { isAbort, messageOf, request } from "../ui/http.js";
import { toastError } from "../ui/toast.js";
import { answerSuite, score, suiteURL } from "./suite.js";
import { remarksOn } from "./words.js";

/** The last score outlasts a visit to the map, for as long as the code is the same. */
const slot = "eualab.benchmark";
const formats = [
  ["Text", "text", "txt"],
  ["JSON", "json", "json"],
  ["LaTeX table", "latex", "tex"],
  ["Plot", "pdf", "pdf"],
];

/** @typedef {Program & {id: string}} Candidate */
/** @typedef {Parameters<typeof score>[1]} Submission */

/**
 * Runs one of the library's algorithms on the whole suite, and has the server score its answers.
 * @param {Boot} boot
 * @param {Value<Entrant | undefined>} mine
 * @param {HTMLElement} section
 */
export async function offerScoring({ suite, instances }, mine, section) {
  const sandboxes = { python: new Sandbox("python"), javascript: new Sandbox("javascript") };
  /** @type {Candidate[]} */
  const candidates = [
    ...(await listPrograms().catch(() => [])),
    .../** @type {const} */ (["python", "javascript"]).map((id) => ({
      ...starter(id),
      id,
      name: "The starter",
    })),
  ];
  const last = recall();
  const wanted = new URLSearchParams(location.search).get("algorithm") ?? last?.id;
  const select = el(
    "select",
    { "aria-label": "Which algorithm" },
    candidates.map((each) =>
      el("option", { selected: each.id === wanted }, `${titleOf(each)} (${languages[each.language]})`),
    ),
  );
  const edit = el("a", null, "Edit it on the map");
  const follow = () => (edit.href = `/?algorithm=${candidates[select.selectedIndex].id}`);
  select.addEventListener("change", follow);
  follow();
  const [state, outcome] = [el("div", { class: "row", id: "scoring" }), el("div", { class: "stack", role: "status" })];
  const start = button("Score it", () => attempt(run), "primary");
  fill(section, el("div", { class: "row" }, el("strong", null, myAlgorithm), select, start, edit), state, outcome);
  state.hidden = outcome.hidden = true;

  /** @param {(candidate: Candidate, life: AbortController) => Promise<void>} work */
  async function attempt(work) {
    const life = new AbortController();
    start.disabled = select.disabled = true;
    try {
      await work(candidates[select.selectedIndex], life);
    } catch (error) {
      outcome.hidden = isAbort(error);
      fill(outcome, el("p", { class: "notice error sentence" }, messageOf(error)));
    }
    life.abort();
    start.disabled = select.disabled = false;
    state.hidden = true;
  }

  /**
   * @param {Candidate} candidate
   * @param {AbortController} life
   */
  async function run(candidate, life) {
    const [{ signal }, sandbox] = [life, sandboxes[candidate.language]];
    const progress = el("span");
    const stop = () => {
      life.abort();
      sandbox.stop("it was stopped");
    };
    let [done, failed] = [0, 0];
    const showProgress = () => {
      const bar = el("progress", { max: instances.length, value: done, "aria-label": "Instances answered" });
      const words = ` ${done} of ${count(instances.length, "instance")}${failed > 0 ? `, ${failed} failed` : ""}`;
      fill(progress, startProgress(candidate.language, sandbox.status.get()) ?? [bar, words]);
    };
    fill(state, button("Stop", stop), progress);
    [state.hidden, outcome.hidden] = [false, true];
    sandbox.status.watch(showProgress, signal);
    const answers = await answerSuite(
      suite,
      instances,
      (problem) => sandbox.run(candidate.source, problem, { signal }),
      {
        signal,
        onAnswer(_, { error }) {
          [done, failed] = [done + 1, failed + Number(Boolean(error))];
          showProgress();
        },
      },
    );
    const submission = { solver: titleOf(candidate), answers };
    await present(candidate, submission, signal);
    remember({ suite, id: candidate.id, source: candidate.source, submission });
  }

  /**
   * @param {Candidate} candidate
   * @param {Submission} submission
   * @param {AbortSignal} signal
   */
  async function present(candidate, submission, signal) {
    const report = await score(suite, submission, { signal });
    mine.set({ ...report, solver: myAlgorithm, label: report.solver, algorithm: candidate.id });
    fill(outcome, remarks(report), downloads(suite, submission));
    outcome.hidden = false;
  }

  if (last?.suite === suite && last.source === candidates[select.selectedIndex].source)
    await attempt((candidate, { signal }) => present(candidate, last.submission, signal));
}

/** @param {Report} report */
function remarks({ instances, summary }) {
  const counts = `Legal answers: ${summary.instances - summary.failed} of ${summary.instances}. Proven optima reached: ${summary.optimal} of ${summary.proven}.`;
  const records = summary.records > 0 ? ` New records: ${summary.records}.` : "";
  return [
    el(
      "p",
      null,
      `${counts}${records} The server checks the answers, not how they were made, and the times are this browser's.`,
    ),
    Object.entries(remarksOn(instances)).map(
      ([tone, texts]) =>
        texts.length > 0 &&
        el(
          "ul",
          { class: `notice ${tone} remarks`, tabindex: 0 },
          texts.map((text) => el("li", null, text)),
        ),
    ),
  ];
}

/**
 * @param {string} suite
 * @param {Submission} submission
 */
function downloads(suite, submission) {
  const stem = `${fileStem(submission.solver ?? "")}-${suite}`;
  /** @type {(format: string, ending: string) => Promise<void>} */
  async function save(format, ending) {
    const init = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(submission) };
    const file = await (await request(`${suiteURL(suite)}/scorecard/${format}`, init)).blob();
    download(`${stem}.${ending}`, file, file.type);
  }
  return el(
    "div",
    { class: "row" },
    el("span", { class: "muted" }, "Download:"),
    formats.map(([label, format, ending]) => button(label, () => save(format, ending).catch(toastError))),
    button("Answers", () => download(`${stem}-answers.json`, JSON.stringify(submission), "application/json")),
  );
}

/** @returns {{suite: string, id: string, source: string, submission: Submission} | undefined} */
function recall() {
  try {
    return JSON.parse(sessionStorage.getItem(slot) ?? "");
  } catch {
    return undefined;
  }
}

/** @param {ReturnType<typeof recall>} last */
function remember(last) {
  try {
    sessionStorage.setItem(slot, JSON.stringify(last));
  } catch {
    // Without room for it, the code is only run again.
  }
}
