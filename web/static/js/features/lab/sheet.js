/** @import { Report, Sheet } from "../../classroom/types.js" */
/** @import { App } from "../../core/app.js" */
/** @import { Notebook } from "./notebook.js" */
import { prose } from "../../classroom/parts.js";
import { raiseSheet } from "../../panel/sheet.js";
import { byId, el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { resetMap } from "./page.js";
import { presentStep, walkTable } from "./step.js";

/**
 * The lab's sheet, beside the map.
 * @param {App} app
 * @param {Sheet} sheet
 * @param {Notebook} notebook
 * @param {HTMLElement} [extra]
 */
export function showSheet(app, sheet, notebook, extra) {
  const intro = el("details", { hidden: !sheet.intro }, el("summary", null, "About this lab"), prose(sheet.intro));
  const passed = el("div");
  const present = el("fieldset", { class: "stack lab-present", tabindex: -1 });
  const walk = el("div");
  const news = el("p", { class: "visually-hidden", role: "status" });
  const reset = !notebook.readOnly && button("Reset the map", () => resetMap(app, sheet), "link");
  const foot = el("footer", { class: "row apart small" }, reset, extra);
  const body = el("div", { class: "lab-body stack", tabindex: 0 }, intro, passed, present, walk, foot);
  const aside = el(
    "aside",
    { id: "lab", "aria-label": "Lab sheet" },
    header(sheet, notebook),
    notices(app, notebook),
    body,
    news,
  );
  byId("app").prepend(aside);
  app.doc.locked.watch((reason) => (present.disabled = reason !== ""));

  let shown = -1;
  /** @type {ReturnType<typeof presentStep> | undefined} */
  let step;
  notebook.report.watch((report) => {
    if (report.done !== shown) {
      const [advanced, hadFocus] = [shown >= 0, present.contains(document.activeElement)];
      shown = report.done;
      step = shown < sheet.steps ? presentStep(report.steps[shown], shown, notebook) : undefined;
      intro.open = shown === 0;
      fill(passed, passedSteps(report, notebook.answers));
      const lesson = report.steps[shown - 1]?.lesson ?? "";
      const praise =
        shown > 0 && el("div", { class: "notice good" }, el("strong", null, `Step ${shown} passed.`), prose(lesson));
      fill(present, praise, step?.element ?? finish(sheet));
      if (advanced) {
        news.textContent = `Step ${shown} passed.`;
        present.scrollIntoView({ block: present.offsetHeight > body.clientHeight ? "start" : "nearest" });
        if (hadFocus) present.focus({ preventScroll: true });
      }
    }
    step?.show(report);
    fill(walk, report.walk && walkTable(report.walk));
  });
}

/**
 * @param {Sheet} sheet
 * @param {Notebook} notebook
 */
function header(sheet, notebook) {
  const [name, place, saved] = [el("bdi"), el("span"), el("span", { class: "lab-saved" })];
  const bar = el("progress", { max: sheet.steps, "aria-label": "Steps passed" });
  notebook.name.watch((text) => (name.textContent = text));
  notebook.status.watch(({ text, trouble }) => (saved.textContent = trouble ? "" : text));
  notebook.report.watch(({ done }) => {
    bar.value = done;
    place.textContent = done < sheet.steps ? `Step ${done + 1} of ${sheet.steps}` : "Finished";
  });
  // On a phone the sheet shares the screen with the map.
  const fold = button("Hide", () => {
    const folded = byId("lab").classList.toggle("folded");
    fold.textContent = folded ? "Show" : "Hide";
    if (!folded) raiseSheet(false);
  });
  fold.className = "lab-fold";
  return el(
    "header",
    null,
    el("h2", null, sheet.title),
    fold,
    el("p", { class: "row small muted" }, place, name, saved),
    bar,
  );
}

/**
 * @param {App} app
 * @param {Notebook} notebook
 */
function notices(app, notebook) {
  const area = el("div", { class: "lab-notices", role: "status" });
  let shown = "";
  function show() {
    const { text, trouble } = notebook.status.get();
    const message = app.doc.locked.get() || (trouble ? text : "");
    if (message !== shown) fill(area, message && el("p", { class: "notice warning sentence" }, message));
    shown = message;
  }
  app.doc.locked.on(show);
  notebook.status.watch(show);
  return area;
}

/**
 * @param {Report} report
 * @param {string[]} answers
 */
function passedSteps({ steps, done }, answers) {
  return steps.slice(0, done).map(({ title, text, options, lesson = "" }, i) => {
    const answer = options ? options[Number(answers[i]) - 1] : answers[i];
    return el(
      "details",
      { class: "lab-passed" },
      el("summary", null, `${i + 1}. ${title}`),
      el("div", { class: "stack" }, prose(text), answer && el("blockquote", null, answer), prose(lesson, "muted")),
    );
  });
}

/** @param {Sheet} sheet */
function finish(sheet) {
  return [
    el("h3", null, "Lab complete"),
    el("p", null, `You have passed every step of “${sheet.title}”. The map is yours to explore.`),
    el("p", null, el("a", { href: "/labs" }, "More labs")),
  ];
}
