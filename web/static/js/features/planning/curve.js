/** @import { App } from "../../core/app.js" */
/** @import { Question } from "../../core/choice.js" */
/** @import { Curve } from "../../types/frontier.js" */
/** @import { Settings } from "./settings.js" */
import { choiceOf, questionIn } from "../../core/choice.js";
import { el } from "../../ui/dom.js";
import { download, fileStem } from "../../ui/download.js";
import { button, numberField, selectField } from "../../ui/fields.js";
import { toastError } from "../../ui/toast.js";
import { keepAnswered } from "./asking.js";
import { curveChart } from "./curve-chart.js";
import { curveStatus, pointText, pointWithin } from "./words.js";

/**
 * The curve of users against servers or money. A point of it becomes Optimal's question, so the map,
 * the figures, exports and links all show that plan.
 * @param {App} app
 * @param {Settings} settings
 * @param {AbortSignal} until
 */
export function curveView(app, settings, until) {
  const { doc, live, choice } = app;
  const byPrice = () => settings.get().by === "price";
  const asked = () => questionIn(choice.get());
  const cap = () => (byPrice() ? asked().maxPrice : asked().maxServers);
  /** @type {Curve | undefined} */
  let curve;

  /** @param {{cap?: number, serve?: number}} limits */
  function plan({ cap, serve }) {
    /** @type {Question} */
    const question = byPrice() ? { minimise: ["price"], maxPrice: cap, serve } : { maxServers: cap, serve };
    const next = { ...choiceOf("optimal", choice.get(), false), ...questionIn(question) };
    if (JSON.stringify(next) !== JSON.stringify(choice.get())) choice.set(next);
  }

  /** @param {number} index */
  const choose = (index) => curve && plan({ cap: curve.points[index].cap });
  const chart = curveChart(choose);
  const slider = el("input", { type: "range", min: 0, "aria-label": "Point of the curve" });
  slider.addEventListener("input", () => choose(slider.valueAsNumber));
  const sentence = el("p", { class: "small curve-sentence" });
  const status = el("p", { class: "muted small", role: "status" });
  const unit = selectField({
    label: "Count",
    options: [
      ["servers", "Servers"],
      ["price", "Money"],
    ],
    value: settings.get().by,
    onChange(by) {
      settings.update({ by: by === "price" ? by : undefined });
      plan({});
      answer.again(0);
    },
  });
  const most = optionalNumber("At most", (value) => {
    if (!byPrice() && value !== undefined && !Number.isSafeInteger(value)) return "Enter a whole number.";
    return plan({ cap: value, serve: asked().serve });
  });
  const enough = optionalNumber("Users to serve", (serve) => plan({ cap: cap(), serve }), true);

  function showPlace() {
    most.show(cap());
    enough.show(asked().serve);
    if (!curve) return;
    const [limit, question] = [cap(), asked()];
    const index = limit === undefined ? curve.points.length - 1 : pointWithin(curve.points, limit);
    const onCurve = limit === curve.points[index].cap && question.serve === undefined;
    slider.max = String(curve.points.length - 1);
    slider.value = String(index);
    const beyond = question.serve === undefined && (limit ?? 0) > curve.points[curve.points.length - 1].cap;
    chart.mark(onCurve || beyond ? index : undefined);
    const hint = "Drag along the curve, and the map shows that plan.";
    sentence.textContent = onCurve
      ? pointText(withResult(app, curve, index), index)
      : beyond
        ? pointText(curve, index)
        : hint;
    slider.setAttribute("aria-valuetext", pointText(curve, index));
  }

  /** @param {"csv" | "svg"} format */
  async function save(format) {
    const type = format === "csv" ? "text/csv" : "image/svg+xml";
    const file = await live.ask("planning.curveFile", { format });
    download(`${fileStem(doc.header.eua.name)}-curve.${format}`, file, type);
  }

  const files = /** @type {const} */ (["csv", "svg"]).map((format) =>
    button(format.toUpperCase(), () => save(format).catch(toastError)),
  );
  const actions = el(
    "div",
    { class: "row" },
    button("No cap", () => plan({})),
    files,
  );
  const answer = keepAnswered(
    app,
    {
      body: el("div", { class: "stack" }, chart.element, slider, sentence, status, actions),
      ask: (signal, /** @type {(partial: Curve) => void} */ onProgress) => {
        const { timeLimitMs } = choice.get();
        return live.ask("planning.curve", { by: settings.get().by, timeLimitMs }, signal, onProgress);
      },
      show(traced, searching) {
        curve = traced;
        chart.draw(traced);
        status.textContent = curveStatus(traced, searching);
        showPlace();
      },
    },
    until,
  );
  choice.watch(showPlace, until);
  live.updated.on(showPlace, until);
  return [el("div", { class: "curve-fields" }, unit.element, most.element, enough.element), answer.element];
}

/**
 * The curve with what the map's own search has added at one point, so that it never disagrees with the panel.
 * @param {App} app
 * @param {Curve} curve
 * @param {number} index
 */
function withResult({ live }, curve, index) {
  const { stats, proof } = (live.current && live.result) || {};
  if (!stats || !proof) return curve;
  const [allocated, maxAllocated] = [stats.allocated, proof.maxAllocated];
  return {
    ...curve,
    points: curve.points.map((point, i) => (i === index ? { ...point, allocated, maxAllocated } : point)),
  };
}

/**
 * A number that is not negative, or nothing.
 * @param {string} label
 * @param {(value: number | undefined) => string | void} onCommit
 * @param {boolean} [integer]
 */
function optionalNumber(label, onCommit, integer) {
  const { element, input, set } = numberField({ label, value: Number.NaN, min: 0, integer, onCommit });
  /** @type {number | undefined} */
  let shown;
  function clear() {
    set(Number.NaN);
    input.value = "";
  }
  clear();
  input.placeholder = "Any";
  /** @param {Event} event */
  function emptied(event) {
    if (input.value.trim() !== "") return;
    event.stopPropagation();
    clear();
    onCommit(undefined);
  }
  element.addEventListener("change", emptied, { capture: true });
  return {
    element,
    /** @param {number | undefined} value */
    show(value) {
      if (value === shown) return;
      shown = value;
      if (value === undefined) clear();
      else set(value);
    },
  };
}
