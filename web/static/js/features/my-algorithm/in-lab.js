/** @import { Report } from "../../benchmark/suite.js" */
/** @import { LabSeat } from "./lab.js" */
/** @import { PaneParts } from "./pane.js" */
/** @import { Workbench } from "./workbench.js" */
import { answerSuite, score, suiteURL } from "../../benchmark/suite.js";
import { latestOnly } from "../../core/repeat.js";
import { el, fill } from "../../ui/dom.js";
import { scoreText } from "../../ui/format.js";
import { getJSON, messageOf } from "../../ui/http.js";
import { toast, toastError } from "../../ui/toast.js";
import { programIn, starter, storeProgram, unstored } from "./programs.js";

/** The test instances, as in internal/teaching/lab/goals_suite.go. */
const [suite, family] = ["stand-in-1", "lab"];
const retryMs = 5000;

/**
 * Keeps the code in the lab's work and, whenever it runs, adds its answers to the test instances.
 * @param {Workbench} workbench
 * @param {LabSeat} seat
 * @returns {PaneParts}
 */
export function workInLab(workbench, { program, readOnly }) {
  const headline = el("summary");
  const table = el("div");
  const extra = el("details", { class: "code-tests" }, headline, table);
  const until = new AbortController().signal;

  /**
   * @param {Record<string, import("../../sandbox/answer.js").Answer>} answers
   * @param {AbortSignal} signal
   */
  async function showScore(answers, signal) {
    const { instances } = await score(suite, { answers }, { family, signal });
    const total = (/** @type {"allocated" | "serversUsed"} */ key) => instances.reduce((sum, row) => sum + row[key], 0);
    const failed = instances.filter(({ error }) => error).length;
    const result = scoreText({ allocated: total("allocated"), serversUsed: total("serversUsed") });
    fill(headline, "Test instances: ", el("strong", null, result), failed > 0 && ` (${failed} failed)`);
    fill(table, resultTable(instances));
  }

  if (readOnly) {
    const showSoon = latestOnly((signal) => showScore(program.get()?.answers ?? {}, signal), {
      until,
      failed: toastError,
    });
    /** @type {string | undefined} */
    let read;
    program.watch((handedIn) => {
      const shown = programIn(handedIn) ?? starter("python");
      if (shown.source !== read) workbench.show(shown, "This is the student's code.");
      read = shown.source;
      extra.hidden = !handedIn?.answers;
      if (handedIn?.answers) showSoon(0);
    });
    return { title: el("h2", null, "Student's code"), extra, readOnly, fixed: true };
  }

  const test = latestOnly(
    async (signal) => {
      const { language, source } = workbench.program.get();
      fill(headline, "Running the test instances…");
      const instances = await getJSON(`${suiteURL(suite)}?family=${family}`, { signal });
      const answers = await answerSuite(suite, instances, (problem) => workbench.answer(problem, signal), { signal });
      if (source !== workbench.program.get().source) return;
      program.set({ language, source, answers });
      await showScore(answers, signal);
    },
    {
      until,
      failed(error) {
        fill(headline, `The tests will be tried again. ${messageOf(error)}`);
        test(retryMs);
      },
    },
  );
  workbench.edited.on(() => {
    const { language, source } = workbench.program.get();
    program.set({ language, source });
  });
  workbench.due.on(() => test(50));
  workbench.show(programIn(program.get()) ?? starter("python"));
  return {
    title: el("h2", null, "Your code"),
    extra,
    fixed: true,
    async changeLanguage(language) {
      const before = { ...workbench.program.get(), name: "From the lab" };
      if (before.source !== starter(before.language).source) {
        await storeProgram(before, unstored(before));
        toast("Your earlier code is kept in the map's library, as “From the lab”.");
      }
      workbench.show(starter(language));
      workbench.edited.emit();
    },
  };
}

/** @param {Report["instances"]} rows */
function resultTable(rows) {
  const head = ["Instance", "Yours", "Optimum"].map((text) => el("th", { scope: "col" }, text));
  const body = rows.map((row, i) =>
    el(
      "tr",
      null,
      el("th", { scope: "row" }, i + 1),
      el("td", null, row.error ?? scoreText(row)),
      el("td", null, `${row.best.allocated} on ${row.best.serversUsed}`),
    ),
  );
  return el("table", { class: "table" }, el("thead", null, el("tr", null, head)), el("tbody", null, body));
}
