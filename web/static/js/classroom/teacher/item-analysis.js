/** @import { StepAnalysis } from "../../types/classroom.js" */
/** @import { FollowedClass } from "./follow.js" */
import { el } from "../../ui/dom.js";
import { count } from "../../ui/format.js";
import { failureIn, keyedButton, refill } from "../../ui/refill.js";
import { classJSON } from "../api.js";
import { confirmFirst, table } from "../parts.js";
import { spanText } from "../wording.js";

const columns = ["Step", "Passed", "Tries", "Hints", "Median time", "Commonest wrong answers", ""];

/**
 * How the class fared on each step.
 * @param {FollowedClass} followed
 * @param {AbortSignal} until
 */
export function itemAnalysis(followed, until) {
  const place = el("div", { class: "analysis" });
  /** @type {(steps: StepAnalysis[]) => void} */
  const show = (steps) =>
    refill(
      place,
      table(
        columns,
        steps.map((step, i) => stepRow(followed, step, i + 1)),
      ),
    );
  followed.roster.watch(() => classJSON(followed.pass, "/analysis").then(show, failureIn(place)), until);
  const about = "Time runs while a student has the step open, and a pause counts for ten minutes at most.";
  return [place, el("p", { class: "small muted" }, about)];
}

/**
 * @param {FollowedClass} followed
 * @param {StepAnalysis} analysis
 * @param {number} step
 */
function stepRow(followed, analysis, step) {
  const { title, reached, passed, marked, firstTry, wrong, hinted, hints, seconds, mistakes, waived } = analysis;
  const consequence = "Everyone gets its full points, also those who join later. This cannot be taken back.";
  const waive = () =>
    confirmFirst(`Pass step ${step} for everyone?`, consequence, "Pass for everyone", () =>
      followed.change("/waivers", "POST", { step }),
    );
  /** @type {(main: string, detail: string) => HTMLElement[]} */
  const twoLines = (main, detail) => [el("div", null, main), el("div", { class: "small muted" }, detail)];
  const cells = [
    [
      el("div", null, `${passed} of ${reached}`),
      el("progress", { max: reached || 1, value: passed, "aria-hidden": true }),
    ],
    marked && reached > 0 ? twoLines(`${wrong} wrong`, `${firstTry} right at once`) : "–",
    hints > 0 ? twoLines(String(hints), `by ${count(hinted, "student")}`) : "–",
    seconds === undefined ? "–" : spanText(seconds),
    mistakes.map(({ answer, students }) =>
      el("div", { class: "mistake" }, answer, " ", el("span", { class: "badge" }, count(students, "student"))),
    ),
    waived
      ? el("span", { class: "badge" }, "Passed for all")
      : keyedButton(String(step), "Pass for all", waive, {
          class: "quiet",
          "aria-label": `Pass for all: step ${step}`,
        }),
  ];
  return el(
    "tr",
    null,
    el("th", { scope: "row" }, `${step}. ${title}`),
    cells.map((cell) => el("td", null, cell)),
  );
}
