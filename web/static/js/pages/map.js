import { App } from "../core/app.js";
import { install as add } from "../editing/add.js";
import { install as keys } from "../editing/keys.js";
import { install as palette } from "../editing/palette.js";
import { install as properties } from "../editing/properties.js";
import { install as select } from "../editing/select.js";
import { install as byHand } from "../features/by-hand/index.js";
import { install as compare } from "../features/compare/index.js";
import { install as exporting } from "../features/export/index.js";
import { install as generate } from "../features/generate/index.js";
import { install as importing } from "../features/import/index.js";
import { install as lab } from "../features/lab/index.js";
import { install as library } from "../features/library/index.js";
import { install as movement } from "../features/movement/index.js";
import { install as myAlgorithm } from "../features/my-algorithm/index.js";
import { install as planning } from "../features/planning/index.js";
import { install as runLink } from "../features/run-link/index.js";
import { install as share } from "../features/share/index.js";
import { install as steps } from "../features/steps/index.js";
import { install as why } from "../features/why/index.js";
import { install as hint } from "../map/hint.js";
import { install as legend } from "../map/legend.js";
import { install as tooltip } from "../map/tooltip.js";
import { install as zoom } from "../map/zoom.js";
import { install as algorithm } from "../panel/algorithm.js";
import { install as figures } from "../panel/figures.js";
import { install as help } from "../panel/help.js";
import { install as sheet } from "../panel/sheet.js";
import { install as status } from "../panel/status.js";
import { install as story } from "../panel/story.js";
import { install as table } from "../panel/table.js";
import { byId, el } from "../ui/dom.js";
import { messageOf } from "../ui/http.js";

const editing = [select, add, palette, keys, properties];
const map = [legend, hint, tooltip];
const panel = [sheet, algorithm, figures, status, story, library, generate, table, help];
const features = [why, compare, planning, steps, byHand, movement, importing, exporting, lab, runLink, share];

try {
  if (!("L" in window))
    throw new Error("Leaflet did not load. This build has no copy of its own and needs the internet.");
  const app = new App(JSON.parse(byId("boot").textContent ?? ""));
  // My algorithm must exist before a choice of it is restored. The view is restored last,
  // when a second map has taken its room.
  for (const install of [...editing, ...map, myAlgorithm, ...panel, ...features, zoom]) install(app);
  // For tests, benchmarks and the console.
  Object.assign(window, { eualab: app });
  await app.start();
} catch (error) {
  byId("notices").append(el("p", { class: "notice error", role: "alert" }, messageOf(error)));
  throw error;
}
