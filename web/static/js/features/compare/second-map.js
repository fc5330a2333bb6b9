/** @import { App } from "../../core/app.js" */
/** @import { Baseline } from "./baseline.js" */
/** @import { Comparison } from "./comparison.js" */
import { choiceOf, isCapped } from "../../core/choice.js";
import { ScenarioDocument } from "../../core/document.js";
import { Live } from "../../core/live.js";
import { just, nothing } from "../../core/selection.js";
import { Signal, Value } from "../../core/signal.js";
import { MapView } from "../../map/view.js";
import { algorithmNamed } from "../../panel/algorithm.js";
import { byId, el } from "../../ui/dom.js";
import { number, scoreText } from "../../ui/format.js";
import { iconButton, icons } from "../../ui/icons.js";
import { refill } from "../../ui/refill.js";
import { differences } from "./differences.js";
import { unproven } from "./scores.js";

/**
 * Shows the baseline, or else another algorithm, on a map that pans and zooms with the first.
 * @param {App} app
 * @param {Comparison} comparison
 * @param {Baseline | undefined} baseline
 * @param {AbortSignal} until
 */
export function openSecondMap(app, comparison, baseline, until) {
  const container = el("div", { id: "second-map", class: "map", role: "application", "aria-label": "Second map" });
  // Before comes first.
  byId("maps")[baseline ? "prepend" : "append"](container);
  app.view.map.invalidateSize();
  const live = baseline ? undefined : solveBeside(app, comparison, until);
  const sources = live ? { doc: app.doc, live } : standStill(app, /** @type {Baseline} */ (baseline));
  const view = new MapView(container, { ...sources, selection: app.selection, boot: app.boot });
  view.map.attributionControl.remove();
  link(app.view.map, view.map, until);
  point(app, view, until);
  const close = iconButton(icons.close, "Close the second map", () => comparison.showBeside(""));
  caption(app.view, () => captionOf(app, app.view, baseline), until);
  caption(view, () => captionOf(app, view, baseline), until).append(close);
  until.addEventListener("abort", () => {
    view.remove();
    container.remove();
  });
  return { view, live };
}

/**
 * @param {App} app
 * @param {Baseline} baseline
 * @returns {{doc: ScenarioDocument, live: import("../../map/view.js").Answer}}
 */
function standStill(app, { servers, users, layers, stats }) {
  const doc = Object.assign(new ScenarioDocument(), { header: app.doc.header, servers, users });
  return { doc, live: { layers, result: { rev: 0, done: true, stats }, updated: new Signal() } };
}

/**
 * @param {App} app
 * @param {Comparison} comparison
 * @param {AbortSignal} until
 */
function solveBeside(app, { beside, found }, until) {
  const wanted = () =>
    choiceOf(beside.get(), app.choice.get(), !isCapped(app.choice.get()) || heedsCaps(app, beside.get()));
  const choice = new Value(wanted());
  const live = new Live(app.doc, choice);
  function follow() {
    if (JSON.stringify(wanted()) !== JSON.stringify(choice.get())) choice.set(wanted());
  }
  app.choice.on(follow, until);
  beside.on(follow, until);
  app.algorithmChanged.on((name) => name === beside.get() && choice.set(wanted()), until);
  function compare() {
    found.set(app.live.result?.stats && live.result?.stats && differences(app.live.layers, live.layers));
  }
  for (const each of [app.live, live]) each.updated.on(compare, until);
  until.addEventListener("abort", () => {
    live.close();
    found.set(undefined);
  });
  return live;
}

/** @type {(app: App, name: string) => boolean} */
const heedsCaps = (app, name) => Boolean(algorithmNamed(app, name)?.caps);

/**
 * What one of two maps shows, and its score.
 * @param {App} app
 * @param {MapView} view
 * @param {Baseline | undefined} baseline if that is on the second map
 */
export function captionOf(app, view, baseline) {
  const { result } = view.live;
  const { solver = "", stats, error } = result ?? {};
  const label = algorithmNamed(app, solver)?.label ?? "";
  if (!result || !stats) return { name: label, score: error ?? "Solving…" };
  const score = `${scoreText(stats)}, ${number(stats.users - stats.allocated)} not served${unproven(result) ? ", best so far" : ""}`;
  if (baseline) return { name: view === app.view ? `After: ${label}` : `Before: ${baseline.label}`, score };
  return { name: isCapped(app.choice.get()) && !heedsCaps(app, solver) ? `${label}, without the caps` : label, score };
}

/**
 * @param {L.Map} first
 * @param {L.Map} second
 * @param {AbortSignal} until
 */
function link(first, second, until) {
  let following = false;
  /** @type {(leader: L.Map, follower: L.Map) => () => void} */
  const follow = (leader, follower) => () => {
    if (following) return;
    following = true;
    follower.setView(leader.getCenter(), leader.getZoom(), { animate: false });
    following = false;
  };
  const lead = follow(first, second);
  lead();
  first.on("move moveend", lead);
  second.on("move", follow(second, first));
  until.addEventListener("abort", () => first.off("move moveend", lead));
}

/**
 * What is hovered or clicked on either map stands out on both.
 * @param {App} app
 * @param {MapView} view
 * @param {AbortSignal} until
 */
function point(app, view, until) {
  /** @param {L.LeafletMouseEvent} event */
  const under = ({ containerPoint }) => view.featureAt(containerPoint, 12);
  app.view.hover.on((target) => view.hover.set(target), until);
  view.map.on("mousemove", (event) => {
    const [target, hovered] = [under(event), view.hover.get()];
    if (target?.id !== hovered?.id || target?.kind !== hovered?.kind) app.view.hover.set(target);
  });
  view.map.on("mouseout", () => app.view.hover.set(undefined));
  view.map.on("click", (event) => {
    const target = under(event);
    app.selection.set(target && app.doc[target.kind].has(target.id) ? just(target) : nothing);
    app.inspector.reveal();
  });
}

/**
 * @param {MapView} view
 * @param {() => {name: string, score: string}} words
 * @param {AbortSignal} until
 */
function caption({ map, live }, words, until) {
  const text = el("div");
  const element = el("div", { class: "floating compare-caption" }, text);
  function show() {
    const { name, score } = words();
    refill(text, el("strong", null, name), " ", el("span", null, score));
  }
  live.updated.on(show, until);
  show();
  const control = new L.Control({ position: "topleft" });
  control.onAdd = () => element;
  control.addTo(map);
  L.DomEvent.disableClickPropagation(element);
  until.addEventListener("abort", () => control.remove());
  return element;
}
