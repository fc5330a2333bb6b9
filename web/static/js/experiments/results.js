/** @import { Status } from "./types.js" */
import { el, fill } from "../ui/dom.js";
import { button, selectField } from "../ui/fields.js";
import { count, number } from "../ui/format.js";
import { downloadButton } from "./downloads.js";
import { titleOf } from "./plan-fields.js";
import { sweepView } from "./sweep-view.js";
import { roughly } from "./time.js";

const files = ["report.html", "runs.csv", "summary.csv", "wilcoxon.csv"];

/**
 * One experiment: its progress, its downloads and one sweep at a time.
 * @param {Status} first
 * @param {(action: "stop" | "resume") => void} onAction
 */
export function resultsView(first, onAction) {
  const { repeats, timeLimit, seed } = first.plan;
  let latest = first;
  let sweep = sweepView(first, 0);
  const badge = el("span", { id: "state", role: "status" });
  const progress = el("progress", { max: first.runs, "aria-label": "Runs done" });
  const figures = el("span", { id: "progress", class: "muted" });
  const control = button("", () => onAction(latest.state === "running" ? "stop" : "resume"));
  const notices = el("div", { class: "stack failures" });
  const which = selectField({
    label: "Sweep",
    options: first.sweeps.map(({ name, xLabel }, i) => [String(i), `${name}: ${xLabel}`]),
    onChange(index) {
      const next = sweepView(latest, Number(index));
      sweep.element.replaceWith(next.element);
      sweep = next;
      sweep.update(latest);
    },
  });
  const saves = [
    downloadButton(first.id, "results.zip", "Everything (zip)"),
    files.map((name) => downloadButton(first.id, name, name)),
  ];

  return {
    element: el(
      "div",
      { class: "stack" },
      el(
        "div",
        { class: "row apart" },
        el("div", { class: "row" }, el("h2", null, titleOf(first.plan)), badge),
        control,
      ),
      el(
        "p",
        { id: "conditions", class: "muted small" },
        `${count(repeats, "repeat")}, a time limit of ${timeLimit} a run, seed ${seed}${first.dataset.own ? `, on ${first.dataset.title || "your scenario"}` : ""}`,
      ),
      progress,
      el("div", { class: "row apart" }, figures, el("div", { class: "row" }, saves)),
      notices,
      first.sweeps.length > 1 && el("div", { class: "fields wide" }, which.element),
      sweep.element,
    ),
    /** @param {Status} status */
    update(status) {
      const { state, done, runs, secondsLeft, halted, failures } = status;
      const changed = status === first || done !== latest.done || state !== latest.state;
      latest = status;
      const left = secondsLeft === undefined ? "" : `, about ${roughly(secondsLeft)} left`;
      figures.textContent = `${number(done)} of ${count(runs, "run")}${left}`;
      if (!changed) return;
      if (badge.textContent !== state) badge.textContent = state;
      badge.className = `badge ${{ running: "", stopped: "warning", done: "good" }[state]}`;
      progress.value = done;
      control.textContent = state === "running" ? "Stop" : "Go on";
      control.hidden = state === "done";
      fill(
        notices,
        halted && el("p", { class: "notice warning" }, `Stopped because ${halted}.`),
        failures.map((f) =>
          el(
            "p",
            { class: "notice error" },
            `${count(f.count, "run")} failed, and no figure counts them. Row ${f.row}: ${f.error}`,
          ),
        ),
      );
      sweep.update(status);
    },
  };
}
