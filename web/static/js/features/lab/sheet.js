/** @import { App } from "../../core/app.js" */
/** @import { Report } from "../../types/lab.js" */
/** @import { Child } from "../../ui/dom.js" */
/** @import { Notebook } from "./notebook.js" */
import { prose } from "../../classroom/parts.js";
import { costsText, pointsText, scheduleText } from "../../classroom/wording.js";
import { raiseSheet } from "../../panel/sheet.js";
import { byId, el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { refill } from "../../ui/refill.js";
import { resetMap } from "./page.js";
import { passedStep } from "./passed.js";
import { presentStep, walkTable } from "./step.js";

/**
 * The lab's sheet, beside the map.
 * @param {App} app
 * @param {Notebook} notebook
 * @param {Child} links
 * @param {Child} extra
 */
export function showSheet(app, notebook, links, extra) {
  const intro = introduction(notebook);
  const [passed, walk] = [el("div"), el("div")];
  const present = el("fieldset", { class: "stack lab-present", tabindex: -1 });
  const news = el("p", { class: "visually-hidden", role: "status" });
  const reset = !notebook.readOnly && button("Reset the map", () => resetMap(app, notebook.sheet.get()), "link");
  const foot = el("footer", { class: "row small" }, reset, links);
  const body = el("div", { class: "lab-body stack", tabindex: 0 }, intro, passed, present, walk, extra, foot);
  const aside = el(
    "aside",
    { id: "lab", "aria-label": "Lab sheet" },
    header(app, notebook),
    notices(app, notebook),
    body,
    news,
  );
  byId("app").prepend(aside);
  app.doc.locked.watch((reason) => (present.disabled = reason !== ""));

  /** Brings the task and its answer box into view, and as much as fits of what is above them. */
  function reveal() {
    const [frame, whole] = [body.getBoundingClientRect(), present.getBoundingClientRect()];
    const heading = present.querySelector("h3")?.getBoundingClientRect() ?? whole;
    body.scrollTop += Math.min(
      heading.top - frame.top - 4,
      Math.max(whole.bottom - frame.bottom + 8, Math.min(0, whole.top - frame.top)),
    );
  }

  // Where a lesson and the next step do not fit together, the lesson comes first.
  const onward = button("Go to the next step", () => {
    onward.hidden = true;
    present.focus({ preventScroll: true });
    reveal();
  });

  let [done, wording] = [-1, ""];
  /** @type {{show(report: Report): void}[]} */
  let steps = [];
  notebook.report.watch((report) => {
    const now = JSON.stringify([report.done, report.steps.map((view) => ({ ...view, hints: 0 }))]);
    if (now === wording) {
      for (const step of steps) step.show(report);
      return fill(walk, report.walk && walkTable(report.walk));
    }
    const [first, moved, hadFocus] = [done < 0, report.done !== done, present.contains(document.activeElement)];
    [done, wording] = [report.done, now];
    const behind = report.steps.slice(0, done).map((view, i) => passedStep(view, i, notebook));
    const step = report.steps[done] ? presentStep(report.steps[done], done, notebook) : finish(notebook, behind);
    steps = [...behind, step];
    for (const each of steps) each.show(report);
    fill(
      passed,
      behind.map(({ element }) => element),
    );
    fill(present, done > 0 && praise(report), onward, step.element);
    onward.hidden = true;
    fill(walk, report.walk && walkTable(report.walk));
    // On a phone a question needs the room, and a task on the map gives it back.
    const asks = Boolean(report.steps[done]?.input) || done === report.steps.length;
    const resized = aside.classList.contains("asks") !== asks;
    aside.classList.toggle("asks", asks);
    if (resized && !first && isStacked()) refit(app);
    if (!moved) return;
    intro.open = done === 0;
    if (!first) news.textContent = `Step ${done} passed.`;
    if (hadFocus) present.focus({ preventScroll: true });
    reveal();
    const above = body.getBoundingClientRect().top - present.getBoundingClientRect().top;
    if (!first && above > 8 && report.steps[done]) {
      onward.hidden = false;
      body.scrollTop -= above;
    }
    if (first) app.started.on(() => requestAnimationFrame(reveal));
  });
}

/** Whether the sheet is above the map, and shares the screen's height with it. */
function isStacked() {
  return byId("lab").offsetWidth > 0.9 * innerWidth;
}

/** @param {App} app */
function refit({ view }) {
  view.map.invalidateSize();
  view.fit();
}

/** @param {Notebook} notebook */
function introduction(notebook) {
  const [text, terms] = [el("div"), el("p", { class: "small muted" })];
  const element = el("details", null, el("summary", null, "About this lab"), text, terms);
  let shown = "";
  notebook.report.watch(() => {
    const { intro } = notebook.sheet.get();
    if (intro !== shown) fill(text, prose(intro));
    shown = intro;
    refill(terms, notebook.marks && costsText(notebook.marks));
    element.hidden = !intro && !terms.textContent;
  });
  return element;
}

/** @param {Report} report */
function praise({ done, steps, unchecked }) {
  const handedIn = steps[done - 1].input === "text" || (unchecked && steps[done - 1].input);
  // A closing written step stands open just above, with its lesson.
  const reopened = done === steps.length && steps[done - 1].input === "text";
  const heading = el("strong", null, `Step ${done} ${handedIn ? "handed in" : "passed"}.`);
  return el("div", { class: "notice good" }, heading, !reopened && prose(steps[done - 1].lesson ?? ""));
}

/**
 * @param {App} app
 * @param {Notebook} notebook
 */
function header(app, notebook) {
  const [title, name, place, saved] = [el("h2"), el("bdi"), el("span"), el("span", { class: "lab-saved" })];
  const terms = el("p", { class: "row small muted lab-terms" });
  const bar = el("progress", { "aria-label": "Steps passed" });
  notebook.name.watch((text) => (name.textContent = text));
  notebook.status.watch(({ text, trouble }) => (saved.textContent = trouble ? "" : text));
  notebook.report.watch(({ done }) => {
    const [sheet, { marks }] = [notebook.sheet.get(), notebook];
    refill(title, sheet.title);
    document.title = `${sheet.title} · EUA Lab`;
    [bar.max, bar.value] = [sheet.steps, done];
    place.textContent = done < sheet.steps ? `Step ${done + 1} of ${sheet.steps}` : "Finished";
    const facts = marks ? [pointsText(marks.points, marks.outOf), scheduleText(marks)] : [];
    refill(
      terms,
      facts.map((fact) => fact && el("span", null, fact)),
      marks?.late && el("span", { class: "badge warning" }, "late"),
    );
  });
  // On a phone the sheet shares the screen with the map.
  const fold = button("Hide", () => {
    const folded = byId("lab").classList.toggle("folded");
    fold.textContent = folded ? "Show" : "Hide";
    if (!folded) raiseSheet(false);
    refit(app);
  });
  fold.className = "lab-fold";
  return el("header", null, title, fold, el("p", { class: "row small muted" }, place, name, saved), terms, bar);
}

/**
 * @param {App} app
 * @param {Notebook} notebook
 */
function notices(app, notebook) {
  const area = el("div", { class: "lab-notices", role: "status" });
  function show() {
    const [{ text, trouble }, { done, unchecked }] = [notebook.status.get(), notebook.report.get()];
    const late = notebook.marks?.state === "closed" && done < notebook.sheet.get().steps;
    const message =
      app.doc.locked.get() ||
      (trouble && text) ||
      (late && "This lab has closed. Steps that you pass now are marked late.") ||
      (unchecked && "A class is working on this lab, so answers to its questions are not checked here.");
    refill(area, message && el("p", { class: "notice warning sentence" }, message));
  }
  app.doc.locked.on(show);
  notebook.report.on(show);
  notebook.status.watch(show);
  return area;
}

/**
 * @param {Notebook} notebook
 * @param {ReturnType<typeof passedStep>[]} behind
 */
function finish(notebook, behind) {
  const words = el("p");
  const inClass = notebook.marks && !notebook.readOnly;
  return {
    element: [
      el("h3", null, "Lab complete"),
      words,
      !inClass && el("p", null, el("a", { href: "/labs" }, "More labs")),
    ],
    /** @param {Report} report */
    show({ steps }) {
      const { marks } = notebook;
      const written = steps.findLastIndex(({ input }) => input === "text");
      const revisable = inClass && written >= 0 && marks?.state !== "closed";
      const said = [
        marks &&
          `You have ${pointsText(marks.points, marks.outOf)}${marks.unmarked > 0 ? " so far; your teacher marks the rest" : ""}.`,
        revisable && `You can revise your written answer${marks?.closes ? " until the lab closes" : ""}.`,
        "The map is yours to explore.",
      ];
      if (words.textContent === "" && written >= 0) behind[written].element.open = true;
      refill(words, said.filter(Boolean).join(" "));
    },
  };
}
