/** @import { App } from "../../core/app.js" */
/** @import { Player } from "./player.js" */
/** @import { Recording } from "./recording.js" */
import { el } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { refill } from "../../ui/refill.js";
import { toastError } from "../../ui/toast.js";

/**
 * Gives the scenario on the map a trace, keeps the two in the library, and shows the first fix.
 * An earlier trace stays in its own entry.
 * @param {App} app
 * @param {Player} player
 * @param {Recording} recording
 * @param {number} traceTickSeconds
 */
export function playRecording(app, player, recording, traceTickSeconds) {
  if (player.stage.recording && player.stage.recording.packed !== recording.packed) app.library.branch();
  player.settings.set({ ...player.settings.get(), model: "recorded", traceStart: 0, traceTickSeconds });
  player.attach(recording);
  app.library.keep();
  app.drawers.reveal("movement");
}

/**
 * The scenario's trace, and the ways to get one.
 * @param {App} app
 * @param {Player} player
 * @param {AbortSignal} until
 */
export function traceControls(app, player, until) {
  const element = el("div", { class: "movement-trace small" });
  const mayChange = app.drawers.offers("import") && !app.doc.locked.get();
  /** @param {File[]} files */
  const importFiles = (files) =>
    import("./import-trace.js").then(({ importTrace }) => importTrace(app, files)).catch(toastError);
  const offer = el(
    "p",
    { class: "muted" },
    "Import a trace: ",
    chooser("files", importFiles),
    " or ",
    chooser("a folder", importFiles, true),
  );
  const present = el("div");

  function remove() {
    player.attach(undefined);
    app.library.keep();
  }
  function putBack() {
    const { setAside } = player;
    if (setAside?.summary) playRecording(app, player, setAside, setAside.summary.tickSeconds);
  }
  /** @type {unknown[]} */
  let shown = [];
  function show() {
    const [trace, aside] = [player.stage.recording?.summary, player.setAside?.summary];
    if (shown[0] === trace && shown[1] === aside) return;
    shown = [trace, aside];
    refill(
      present,
      trace &&
        el(
          "p",
          null,
          el("strong", null, trace.name),
          `: ${trace.about}. `,
          mayChange && button("Remove", remove, "link"),
        ),
      mayChange && aside && el("p", null, button(`Play ${aside.name} here`, putBack, "link")),
    );
  }
  player.progressed.on(show, until);
  show();
  element.append(present, ...(mayChange ? [offer] : []));
  return element;
}

/**
 * @param {string} label
 * @param {(files: File[]) => unknown} onFiles
 */
function chooser(label, onFiles, folder = false) {
  const input = el("input", {
    type: "file",
    multiple: true,
    webkitdirectory: folder,
    hidden: true,
    onchange: () => {
      const files = [...(input.files ?? [])];
      input.value = ""; // so that the same file can be chosen again
      if (files.length > 0) onFiles(files);
    },
  });
  return [button(label, () => input.click(), "link"), input];
}
