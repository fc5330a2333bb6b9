/** @import { WrittenAnswer, WrittenStep } from "../../types/classroom.js" */
/** @import { Pass } from "../types.js" */
/** @import { FollowedClass } from "./follow.js" */
import { el, fill } from "../../ui/dom.js";
import { button, checkbox, field } from "../../ui/fields.js";
import { number } from "../../ui/format.js";
import { messageOf } from "../../ui/http.js";
import { failureIn } from "../../ui/refill.js";
import { askClass, classJSON } from "../api.js";
import { prose } from "../parts.js";

/** A mark is sent once its fields have rested this long. */
const restMs = 600;

/**
 * The written answers side by side, each with its points and comment. Nothing moves while the teacher reads.
 * @param {FollowedClass} followed
 */
export function marking({ pass }) {
  const place = el("div", { class: "stack" });
  const unmarked = checkbox({ label: "Only those to mark", onChange: load });

  /** @param {WrittenStep[]} steps */
  function show(steps) {
    if (steps.length === 0) return fill(place, el("p", null, "This lab asks for no written answers."));
    const sections = steps.map((step) => {
      const answers = step.answers.filter((answer) => !unmarked.input.checked || needsMarking(answer));
      return el(
        "section",
        { class: "stack" },
        el("h3", null, `${step.step}. ${step.title}`),
        prose(step.text),
        step.model && prose(step.model, "notice"),
        answers.length === 0 && el("p", { class: "muted" }, "There is nothing to mark yet."),
        el(
          "div",
          { class: "answer-cards" },
          answers.map((answer) => answerCard(pass, step, answer)),
        ),
      );
    });
    fill(place, sections);
  }

  function load() {
    classJSON(pass, "/written").then(show, failureIn(place));
  }

  load();
  return [el("div", { class: "row apart" }, unmarked.element, button("Look for new answers", load, "quiet")), place];
}

/** @param {WrittenAnswer} written */
function needsMarking({ answer, mark, waived }) {
  return !waived && (mark?.answer !== answer || mark.points === null);
}

/**
 * @param {Pass} pass
 * @param {WrittenStep} step
 * @param {WrittenAnswer} written
 */
function answerCard(pass, { step, outOf }, { student, name, answer, late, waived, mark }) {
  const points = field(
    `Points (of ${number(outOf)})`,
    el("input", { type: "text", inputmode: "decimal", autocomplete: "off", value: mark?.points }),
  );
  const comment = field("Comment to the student", el("textarea", { rows: 1, maxlength: 2000 }, mark?.comment));
  const state = el("span", { class: "small muted", role: "status" });
  const keep = button("Keep this mark", save, "link");
  const revised =
    mark &&
    mark.answer !== answer &&
    el(
      "details",
      { class: "notice warning" },
      el("summary", null, "Revised since you marked it"),
      el("p", null, mark.answer),
      keep,
    );
  let [timer, queue] = [0, Promise.resolve()];

  function save() {
    clearTimeout(timer);
    const typed = points.input.value.trim().replace(",", ".");
    const given = typed === "" ? null : Number(typed);
    const sound = given === null || (given >= 0 && given <= outOf);
    points.setError(sound ? "" : `From 0 to ${number(outOf)}.`);
    state.textContent = sound ? "Saving…" : "Not saved";
    if (!sound) return;
    const body = { step, points: given, comment: comment.input.value, answer };
    // One at a time, so that an earlier mark cannot arrive last.
    queue = queue
      .then(() => askClass(pass, `/students/${student}/mark`, "PUT", body))
      .then(
        () => {
          state.textContent = "Saved";
          if (revised) revised.remove();
        },
        (error) =>
          fill(
            state,
            el("span", { class: "field-error" }, `Not saved: ${messageOf(error)} `),
            button("Try again", save, "link"),
          ),
      );
  }

  function saveSoon() {
    state.textContent = "";
    clearTimeout(timer);
    timer = window.setTimeout(save, restMs);
  }

  const badges = [
    late && el("span", { class: "badge warning" }, "late"),
    waived && el("span", { class: "badge" }, "passed by you"),
  ];
  return el(
    "article",
    { class: "card", "aria-label": name, oninput: saveSoon, onchange: save },
    el(
      "div",
      { class: "row apart" },
      el("div", { class: "row" }, el("strong", null, el("bdi", null, name)), badges),
      state,
    ),
    el("blockquote", null, answer),
    revised,
    el("div", { class: "mark-fields" }, points.element, comment.element),
  );
}
