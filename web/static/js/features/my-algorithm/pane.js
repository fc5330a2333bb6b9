/** @import { App } from "../../core/app.js" */
/** @import { Language } from "../../sandbox/sandbox.js" */
/** @import { Child } from "../../ui/dom.js" */
/** @import { Program } from "./programs.js" */
/** @import { Workbench } from "./workbench.js" */
import { Value } from "../../core/signal.js";
import { bulkOf } from "../../map/extent.js";
import { languages } from "../../sandbox/sandbox.js";
import { byId, el, fill } from "../../ui/dom.js";
import { download, fileStem } from "../../ui/download.js";
import { button } from "../../ui/fields.js";
import { iconButton, icons } from "../../ui/icons.js";
import { toastError } from "../../ui/toast.js";
import { myAlgorithm } from "./name.js";
import { runOutput, runStatus } from "./output.js";
import { createEditor as createPlainEditor } from "./plain-editor.js";
import { titleOf } from "./programs.js";
import { reference } from "./reference.js";

/**
 * What the place where the code is kept adds to the pane.
 * @typedef {object} PaneParts
 * @property {Child} title
 * @property {Child} extra
 * @property {Child} [actions]
 * @property {(language: Language) => unknown} [changeLanguage]
 * @property {boolean} [readOnly]
 * @property {boolean} [fixed] the pane cannot be closed
 */

/** @typedef {{onChange: (source: string) => void, onRun: () => void, readOnly: boolean}} EditorOptions */

/**
 * @typedef {object} Editor
 * @property {(program: Program) => void} show starts afresh, with nothing to undo
 * @property {(line: number | undefined, message: string) => void} mark
 * @property {(line: number) => void} goTo
 */

const enlarge = "M14 4h6v6m0-6-6.5 6.5M10 20H4v-6m0 6 6.5-6.5";

/** The editor beside the map, with the output of its code. */
export class Pane {
  /** @type {Value<boolean>} */
  visible = new Value(false);
  /** @type {Editor | undefined} */
  #editor;

  /**
   * @param {App} app
   * @param {Workbench} workbench
   * @param {PaneParts} parts
   */
  constructor(app, workbench, parts) {
    function run() {
      workbench.run();
      const beside = /** @type {any} */ (app.state.capture().compare)?.beside === myAlgorithm;
      if (app.choice.get().solver !== myAlgorithm && !beside) app.choose(myAlgorithm);
    }
    const host = el(
      "div",
      { class: "code-editor" },
      el("p", { class: "muted" }, el("progress"), " Loading the editor…"),
    );
    const warning = el("p", { class: "notice warning code-stranger" });
    workbench.stranger.watch((whose) => {
      warning.hidden = !whose;
      warning.textContent = `${whose} It does not run until you choose Run. It cannot reach the network, this page or your saved work.`;
    });
    const runButton = button("Run", run, "primary");
    runButton.title = "Ctrl+Enter. Your own code also runs when you pause.";
    const large = new Value(false);
    const sizeButton = iconButton(enlarge, "Cover the map with the editor", () => large.set(!large.get()));
    const element = el(
      "section",
      { id: "code", "aria-label": "My algorithm's code", hidden: true },
      el(
        "header",
        null,
        parts.title,
        languageChoice(workbench, parts),
        sizeButton,
        !parts.fixed && iconButton(icons.close, "Close the editor", () => this.visible.set(false)),
      ),
      warning,
      host,
      el(
        "footer",
        { class: "stack" },
        el("div", { class: "row" }, runButton, runStatus(workbench)),
        runOutput(app, workbench, { goTo: (line) => this.#editor?.goTo(line), showMap: () => large.set(false) }),
        parts.extra,
        help(workbench),
        el(
          "div",
          { class: "row code-actions small" },
          button("Download", () => save(workbench.program.get()), "link"),
          parts.actions,
        ),
      ),
    );
    const [stage, both] = [byId("stage"), el("div", { id: "code-and-map" })];
    stage.replaceWith(both);
    both.append(element, stage);
    large.watch((covers) => {
      element.classList.toggle("large", covers);
      sizeButton.ariaPressed = String(covers);
    });
    this.visible.on(() => large.set(false));
    this.visible.on((visible) => keepingAllInView(app, () => (element.hidden = !visible)));
    this.#loadEditor(host, workbench, { onRun: run, readOnly: Boolean(parts.readOnly) }).catch(toastError);
  }

  /**
   * @param {HTMLElement} host
   * @param {Workbench} workbench
   * @param {Omit<EditorOptions, "onChange">} options
   */
  async #loadEditor(host, workbench, options) {
    const { createEditor } = await import("./editor.js").catch(() => ({ createEditor: createPlainEditor }));
    /** @type {Partial<Program>} */
    let shown = {};
    fill(host);
    const editor = createEditor(host, {
      ...options,
      onChange(source) {
        shown = { ...shown, source };
        workbench.edit({ source });
      },
    });
    workbench.program.watch((program) => {
      if (program.source !== shown.source || program.language !== shown.language) editor.show(program);
      shown = program;
    });
    /** @type {string | undefined} */
    let marked;
    workbench.output.watch(({ answer }) => {
      if (answer?.error || marked) editor.mark(answer?.line, answer?.error ?? "");
      marked = answer?.error;
    });
    this.#editor = editor;
  }
}

/**
 * @param {Workbench} workbench
 * @param {PaneParts} parts
 */
function languageChoice(workbench, { changeLanguage }) {
  const options = Object.entries(languages).map(([value, label]) => el("option", { value }, label));
  const select = el("select", { "aria-label": "Language", disabled: !changeLanguage }, options);
  select.addEventListener("change", async () => {
    await Promise.resolve(changeLanguage?.(/** @type {Language} */ (select.value))).catch(toastError);
    select.value = workbench.program.get().language;
  });
  workbench.program.watch(({ language }) => (select.value = language));
  return select;
}

/** @param {Workbench} workbench */
function help(workbench) {
  const body = el("div");
  let shown = "";
  workbench.program.watch(({ language }) => {
    if (language !== shown) fill(body, reference(language));
    shown = language;
  });
  return el(
    "details",
    { class: "code-reference small" },
    el("summary", null, "What ", el("code", null, "problem"), " holds"),
    body,
  );
}

/** @param {Program} program */
function save(program) {
  const ending = program.language === "python" ? "py" : "js";
  download(`${fileStem(titleOf(program)).replaceAll("-", "_")}.${ending}`, program.source, "text/plain");
}

/**
 * If the whole scenario was in view before the map changed its size, it is afterwards too.
 * @param {App} app
 * @param {() => void} resize
 */
function keepingAllInView({ doc, view }, resize) {
  const points = doc.positions();
  const whole = points.length > 0 && view.map.getBounds().contains(bulkOf(points).bounds);
  resize();
  view.map.invalidateSize();
  if (whole && !view.map.getBounds().contains(bulkOf(points).bounds)) view.fit();
}
