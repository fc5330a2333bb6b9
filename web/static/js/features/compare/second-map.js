/** @import { App } from "../../core/app.js" */
/** @import { Comparison } from "./comparison.js" */
import { Live } from "../../core/live.js";
import { just, nothing } from "../../core/selection.js";
import { Value } from "../../core/signal.js";
import { MapView } from "../../map/view.js";
import { algorithmNamed } from "../../panel/algorithm.js";
import { byId, el } from "../../ui/dom.js";
import { scoreText } from "../../ui/format.js";
import { iconButton, icons } from "../../ui/icons.js";
import { refill } from "../../ui/refill.js";
import { differences, drawDifferences, pictureOf } from "./differences.js";
import { unproven } from "./scores.js";

/**
 * Shows another algorithm on a map that pans and zooms with the first, and marks on both where they differ.
 * @param {App} app
 * @param {Comparison} comparison
 * @param {AbortSignal} until
 */
export function openSecondMap(app, comparison, until) {
  const { beside: solver, found } = comparison;
  const { doc, selection, boot } = app;
  /** @returns {import("../../core/types.js").Choice} */
  const wanted = () => ({ ...app.choice.get(), solver: solver.get(), keep: undefined });
  const choice = new Value(wanted());
  function follow() {
    if (solver.get() && JSON.stringify(wanted()) !== JSON.stringify(choice.get())) choice.set(wanted());
  }
  app.choice.on(follow, until);
  solver.on(follow, until);
  app.algorithmChanged.on((name) => name === solver.get() && choice.set(wanted()), until);

  const container = el("div", { id: "second-map", class: "map", role: "application", "aria-label": "Second map" });
  byId("maps").append(container);
  app.view.map.invalidateSize();
  const live = new Live(doc, choice);
  const view = new MapView(container, { doc, live, selection, boot });
  link(app.view.map, view.map, until);
  point(app, view, until);
  caption(app, app.view, until);
  caption(app, view, until).append(iconButton(icons.close, "Close the second map", () => comparison.showBeside("")));

  function compare() {
    const both = app.live.result?.stats && live.result?.stats;
    found.set(both && differences(pictureOf(app.live.layers), pictureOf(live.layers)));
  }
  for (const each of [app.view, view]) {
    each.live.updated.on(compare, until);
    found.on(() => each.invalidate(), until);
    each.addPainter(
      (frame) => {
        const marks = found.get();
        if (marks && !app.view.substitute.get()) drawDifferences(frame, marks);
      },
      { until },
    );
  }
  until.addEventListener("abort", () => {
    live.close();
    view.remove();
    container.remove();
    found.set(undefined);
  });
  return live;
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
    app.selection.set(target ? just(target) : nothing);
    app.inspector.reveal();
  });
}

/**
 * Names a map's algorithm and gives its score.
 * @param {App} app
 * @param {MapView} view
 * @param {AbortSignal} until
 */
function caption(app, { map, live }, until) {
  const text = el("div");
  const element = el("div", { class: "floating compare-caption" }, text);
  function show() {
    const { solver = "", stats, error } = live.result ?? {};
    const score = stats ? scoreText(stats) : (error ?? "Solving…");
    const doubt = live.result && unproven(live.result) && ", best so far";
    refill(text, el("strong", null, algorithmNamed(app, solver)?.label), " ", score, doubt);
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
