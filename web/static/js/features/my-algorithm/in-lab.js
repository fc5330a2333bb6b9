/** @import { Report } from "../../benchmark/suite.js" */
/** @import { App } from "../../core/app.js" */
/** @import { Answer, Problem } from "../../sandbox/answer.js" */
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
/** A lab lasts as long as its page. */
const until = new AbortController().signal;

/**
 * Keeps the code in the lab's work and, whenever it runs, adds its answers to the test instances.
 * @param {App} app
 * @param {Workbench} workbench
 * @param {LabSeat} seat
 * @returns {PaneParts}
 */
export function workInLab(app, workbench, { program, readOnly }) {
  if (readOnly) return lookOn(workbench, program);
  const results = scorePanel("Test instances");
  const test = latestOnly(
    async (signal) => {
      const { language, source } = workbench.program.get();
      results.say("Running the test instances…");
      const { answers, failure } = await answerTests(workbench, signal);
      if (source !== workbench.program.get().source) return;
      // A fault on the small map is the easier one to study.
      const faultOnMap = app.live.result?.error || workbench.output.get().answer?.error;
      if (failure && !faultOnMap) workbench.output.set(failure);
      program.set({ language, source, answers });
      await results.show(answers, signal);
    },
    {
      until,
      failed(error) {
        results.say(`The tests will be tried again. ${messageOf(error)}`);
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
    extra: results.element,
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

/**
 * Shows a teacher the code with the score of its answers. Run scores it again, which shows whether the code made them.
 * @param {Workbench} workbench
 * @param {LabSeat["program"]} program
 * @returns {PaneParts}
 */
function lookOn(workbench, program) {
  const [handedIn, rerun] = [scorePanel("As handed in"), scorePanel("As run here")];
  const options = { until, failed: toastError };
  const showHandedIn = latestOnly((signal) => handedIn.show(program.get()?.answers ?? {}, signal), options);
  const test = latestOnly(async (signal) => {
    rerun.element.hidden = Boolean(workbench.stranger.get());
    if (rerun.element.hidden) return;
    rerun.say("Running the test instances…");
    await rerun.show((await answerTests(workbench, signal)).answers, signal);
  }, options);
  rerun.element.hidden = true;
  workbench.due.on(() => test(0));
  /** @type {string | undefined} */
  let read;
  program.watch((latest) => {
    const shown = programIn(latest) ?? starter("python");
    if (shown.source !== read) workbench.show(shown, "This is the student's latest code.");
    read = shown.source;
    handedIn.element.hidden = !latest?.answers;
    if (latest?.answers) showHandedIn(0);
  });
  const extra = [handedIn.element, rerun.element];
  return { title: el("h2", null, "Student's code"), extra, readOnly: true, fixed: true };
}

/**
 * The answers, and the output of the first run that failed.
 * @param {Workbench} workbench
 * @param {AbortSignal} signal
 */
async function answerTests(workbench, signal) {
  const instances = await getJSON(`${suiteURL(suite)}?family=${family}`, { signal });
  /** @type {{printed: string[], answer: Answer} | undefined} */
  let failure;
  let number = 0;
  /** @param {Problem} problem */
  async function run(problem) {
    /** @type {string[]} */
    const printed = [];
    const answer = await workbench.answer(problem, signal, (line) => printed.push(line));
    number++;
    if (answer.error)
      failure ??= { printed, answer: { ...answer, error: `on test instance ${number}, ${answer.error}` } };
    return answer;
  }
  const answers = await answerSuite(suite, instances, run, { signal });
  return { answers, failure };
}

/**
 * The total that the server counts for some answers, which unfolds to each instance's score.
 * @param {string} label
 */
function scorePanel(label) {
  const [headline, table] = [el("summary"), el("div")];
  return {
    element: el("details", { class: "code-tests" }, headline, table),
    /** @param {string} text */
    say: (text) => fill(headline, text),
    /**
     * @param {Record<string, Answer>} answers
     * @param {AbortSignal} signal
     */
    async show(answers, signal) {
      const { instances } = await score(suite, { answers }, { family, signal });
      /** @param {"allocated" | "serversUsed"} key */
      const total = (key) => instances.reduce((sum, row) => sum + row[key], 0);
      const failed = instances.filter(({ error }) => error).length;
      const result = scoreText({ allocated: total("allocated"), serversUsed: total("serversUsed") });
      fill(headline, `${label}: `, el("strong", null, result), failed > 0 && ` (${failed} failed)`);
      fill(table, resultTable(instances));
    },
  };
}

/** @param {Report["instances"]} rows */
function resultTable(rows) {
  const head = ["Instance", "Result", "Optimum"].map((text) => el("th", { scope: "col" }, text));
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
