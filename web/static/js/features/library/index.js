/** @import { App } from "../../core/app.js" */
import { listEntries, readEntry } from "../../core/library/entries.js";
import { el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { getJSON } from "../../ui/http.js";
import { later } from "../../ui/refill.js";
import { toast, toastError } from "../../ui/toast.js";
import { saveScenario } from "../export/files.js";

/**
 * "My scenarios": the library's drawer, its warnings, and a new tab's way back to the latest work.
 * @param {App} app
 */
export function install(app) {
  app.drawers.add({
    name: "scenario",
    label: "My scenarios and presets",
    order: 10,
    render: (until) => [
      app.library.active && later(import("./list.js").then(({ entryList }) => entryList(app, until))),
      app.library.active && app.library.sections.map((section) => later(section(until))),
      presets(app),
    ],
  });
  warnOfFailure(app);
  app.started.on(() => offerLatest(app).catch(() => {})); // the failure has its own notice
}

/** @param {App} app */
function presets(app) {
  /** @param {string} id */
  const open = (id) =>
    getJSON(`/api/v1/presets/${id}`).then((preset) => app.open(preset, { listed: false }), toastError);
  const buttons = app.boot.presets.map(({ id, label }) => button(label, () => open(id)));
  return el("div", { class: "choices" }, el("h3", null, "Presets"), buttons);
}

/** @param {App} app */
function warnOfFailure(app) {
  const notice = app.notice("", "error");
  notice.id = "storage";
  app.library.problem.watch((problem) => {
    notice.hidden = !problem;
    // The notice may be scrolled away, or below a phone's fold.
    if (problem) toast(`Your work is not being saved. ${problem}`, "error");
    const save = button("Download this scenario", () => saveScenario(app), "link");
    fill(notice, problem && [el("strong", null, "Your work is not being saved. "), `${problem} `, save]);
  });
}

/** @param {App} app */
async function offerLatest(app) {
  const { doc, library } = app;
  const fresh = () =>
    library.active && location.href === `${location.origin}/` && !library.standing.listed && !doc.canUndo;
  const [latest] = fresh() ? await listEntries() : [];
  if (!latest || !fresh()) return;
  // Another tab may have saved it again since, which gives it a new id.
  const again = async () => (await listEntries()).find(({ name }) => name === latest.name) ?? latest;
  const open = async () => library.open(await readEntry(await again()));
  const notice = app.notice(["Continue with ", button(latest.name, () => open().catch(toastError), "link")]);
  notice.id = "latest";
  doc.edited.on(() => notice.remove());
}
