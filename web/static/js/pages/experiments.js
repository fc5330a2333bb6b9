/** @import { Boot, Status } from "../experiments/types.js" */
import { Follower } from "../experiments/follower.js";
import { populationLine } from "../experiments/population.js";
import { resultsView } from "../experiments/results.js";
import { setupForm } from "../experiments/setup.js";
import { byId, el, fill } from "../ui/dom.js";
import { messageOf } from "../ui/http.js";

/** @type {Boot} */
const boot = JSON.parse(byId("boot").textContent ?? "");
const results = byId("results");
const trouble = el("p", { class: "notice error sentence", role: "alert", hidden: true });
const storageKey = `eualab.experiment${boot.own?.id ?? ""}`;
/** @type {{id: string, view: ReturnType<typeof resultsView>} | undefined} */
let shown;

const follower = new Follower({
  onStatus: show,
  onTrouble(error, lasting) {
    trouble.textContent = messageOf(error);
    trouble.hidden = false;
    if (lasting) form.setBusy(false);
    if (lasting && !shown) remember("");
  },
});

const form = setupForm(boot, (status) => {
  show(status);
  results.scrollIntoView({ block: "start" });
  follower.follow(status.id);
});

/** @param {Status} status */
function show(status) {
  const { id } = status;
  if (shown?.id !== id) {
    shown = { id, view: resultsView(status, (action) => follower.follow(id, action)) };
    fill(results, shown.view.element);
    remember(id);
  }
  trouble.hidden = true;
  results.hidden = false;
  shown.view.update(status);
  form.setBusy(status.state === "running");
}

/**
 * The address serves a reload and a colleague; the tab's storage serves a return from the map.
 * @param {string} id empty to forget
 */
function remember(id) {
  const query = new URLSearchParams({ ...(boot.own && { scenario: boot.own.id }), ...(id && { id }) });
  history.replaceState(null, "", query.size > 0 ? `?${query}` : location.pathname);
  inStorage((storage) => storage.setItem(storageKey, id));
}

/**
 * @template T
 * @param {(storage: Storage) => T} use
 */
function inStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return undefined; // the browser blocks storage
  }
}

fill(byId("setup"), populationLine(boot.own), form.element);
results.before(trouble);
const earlier = new URLSearchParams(location.search).get("id") ?? inStorage((storage) => storage.getItem(storageKey));
if (earlier) follower.follow(earlier);
