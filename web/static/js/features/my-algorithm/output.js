/** @import { App } from "../../core/app.js" */
/** @import { Workbench } from "./workbench.js" */
import { startProgress } from "../../sandbox/progress.js";
import { el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { duration } from "../../ui/format.js";
import { keyedButton, refill } from "../../ui/refill.js";
import { myAlgorithm } from "./name.js";

/** A shorter run would only make Stop flicker. */
const longRunMs = 400;

/**
 * How the runtime stands, with Stop for a long run.
 * @param {Workbench} workbench
 */
export function runStatus(workbench) {
  const element = el("span", { class: "code-status muted small" });
  let timer = 0;
  function show() {
    const { language } = workbench.program.get();
    const status = workbench.sandboxes[language].status.get();
    const solveMs = workbench.output.get().answer?.solveMs;
    clearTimeout(timer);
    if (status.phase !== "running")
      fill(element, startProgress(language, status) ?? (solveMs ? `Ran in ${duration(solveMs)}` : ""));
    else
      timer = window.setTimeout(
        () =>
          fill(
            element,
            "Running… ",
            button("Stop", () => workbench.stop(), "danger"),
          ),
        longRunMs,
      );
  }
  for (const { status } of Object.values(workbench.sandboxes)) status.on(show);
  workbench.output.on(
    () => workbench.sandboxes[workbench.program.get().language].status.get().phase !== "running" && show(),
  );
  show();
  return element;
}

/**
 * What the last run printed, and its fault: the code's own, or the rule that the server found broken.
 * @param {App} app
 * @param {Workbench} workbench
 * @param {{goTo: (line: number) => void, showMap: () => void}} actions
 */
export function runOutput({ live, choice, doc, view }, workbench, { goTo, showMap }) {
  const fault = el("p", { class: "notice error code-fault", role: "alert" });
  const printout = el("pre", {
    class: "code-printed",
    tabindex: 0,
    role: "log",
    "aria-live": "off",
    "aria-label": "Printed text",
  });

  function faultOf() {
    const { answer, problem } = workbench.output.get();
    const { error, line } = answer ?? {};
    if (error)
      return [
        el("span", { class: "sentence" }, error),
        line && keyedButton("line", "Go to the line", () => goTo(line), { class: "link" }),
      ];
    const { violation, error: refusal } = live.result ?? {};
    if (!problem || !violation || choice.get().solver !== myAlgorithm) return undefined;
    const [user, server] = [problem.userIds.indexOf(violation.user), problem.serverIds.indexOf(violation.server ?? "")];
    const reveal = () => {
      showMap();
      view.reveal(doc.users.get(violation.user)?.geometry.coordinates ?? [0, 0]);
    };
    return [
      el(
        "span",
        { class: "sentence" },
        `${refusal}. In your code that is user ${user}${server < 0 ? "" : ` and server ${server}`}.`,
      ),
      keyedButton("reveal", "Show on the map", reveal, { class: "link" }),
    ];
  }

  function show() {
    const content = faultOf()?.filter(Boolean);
    fault.hidden = !content;
    refill(fault, content);
    const text = workbench.output.get().printed.join("\n");
    printout.hidden = !text;
    if (printout.textContent !== text) printout.textContent = text;
  }
  workbench.output.watch(show);
  live.updated.on(show);
  return [fault, printout];
}
