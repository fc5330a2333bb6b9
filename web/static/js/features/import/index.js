/** @import { App } from "../../core/app.js" */
import { el } from "../../ui/dom.js";
import { toast, toastError } from "../../ui/toast.js";
import { onlyMovement } from "./choices.js";
import { chooseButton } from "./choose.js";
import { watchDrops } from "./drop.js";
import { playTrace } from "./movement.js";
import { firstSeed, Preview } from "./preview.js";
import { show } from "./show.js";
import { hold, send } from "./upload.js";

const slowMs = 600;

/** @param {App} app */
export function install(app) {
  /** @type {Preview | undefined} */
  let preview;

  /** @param {File[]} files */
  async function bring(files) {
    if (preview?.isOpen) return preview.add(files);
    if (onlyMovement(files)) return playTrace(app, files);
    const slow = setTimeout(() => toast("Reading…"), slowMs);
    try {
      const uploads = await hold(files);
      const outcome = await send(uploads, firstSeed);
      // A scenario leaves nothing to correct.
      if (outcome.scenario && files.length === 1 && outcome.files?.[0].format === "scenario") {
        show(app, outcome, "Opened", outcome.files[0].notes);
      } else if (preview?.isOpen) await preview.add(files);
      else preview = new Preview(app, uploads, outcome);
    } catch (error) {
      toastError(error);
    } finally {
      clearTimeout(slow);
    }
  }

  watchDrops(() => app.started.get() && app.drawers.offers("import"), bring);
  app.drawers.add({
    name: "import",
    label: "Open or import files",
    order: 14,
    render: () => [
      el(
        "p",
        { class: "small" },
        "A saved scenario, your own servers and users as CSV, xlsx, GeoJSON or KML, or recorded movement.",
      ),
      chooseButton("Choose files…", bring, "primary"),
      el(
        "p",
        { class: "small muted" },
        "You can also drop files anywhere on the page. A latitude and a longitude are enough, or x and y in metres.",
      ),
    ],
  });
}
