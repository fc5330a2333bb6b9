/** @import { App } from "../../core/app.js" */
/** @import { Live } from "../../core/live.js" */
/** @import { MapView } from "../../map/view.js" */
/** @import { Differences } from "./differences.js" */
/** @import { Marking } from "./marks.js" */
import { featuresOf } from "../../core/document.js";
import { Value } from "../../core/signal.js";
import { bulkOf } from "../../map/extent.js";
import { algorithmNamed } from "../../panel/algorithm.js";
import { raiseSheet } from "../../panel/sheet.js";
import { toast } from "../../ui/toast.js";
import { Pin, presentOf } from "./baseline.js";
import { differenceEntries, drawDifferences, drawTraces, traceEntry, tracesOf } from "./marks.js";
import { restoreBaseline, saveBaseline } from "./saved-baseline.js";
import { openSecondMap } from "./second-map.js";
import { tell } from "./sentences.js";

/** Stands for the baseline where an algorithm's name would. Links hold it. */
export const baselineName = "(baseline)";

/** In metres: the least that is shown around a change. */
const neighbourhood = 450;

/** @type {WeakMap<App, Comparison>} */
const comparisons = new WeakMap();

/** @param {App} app */
export function comparisonOf(app) {
  const comparison = comparisons.get(app) ?? new Comparison(app);
  comparisons.set(app, comparison);
  return comparison;
}

const sinceBaseline = {
  lost: "Lost service",
  gained: "Gained service",
  servers: "Server used only before, or only after",
};

/** What is being compared. It outlasts the drawer, and links and reloads bring it back. */
export class Comparison {
  /** What the second map shows: an algorithm, the baseline, or nothing. @type {Value<string>} */
  beside = new Value("");
  /** It has `live` unless it shows the baseline. */
  second = new Value(/** @type {{view: MapView, live?: Live} | undefined} */ (undefined));
  /** From the first map to another algorithm on the second. */
  found = new Value(/** @type {Differences | undefined} */ (undefined));
  /** Whether the drawer with the table is open. @type {Value<boolean>} */
  table = new Value(false);
  #app;
  /** @type {{subject: unknown, life: AbortController} | undefined} */
  #shown;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.pin = new Pin(app);
    this.pin.baseline.on((baseline) => !baseline && this.beside.get() === baselineName && this.showBeside(""));
    for (const part of [this.beside, this.pin.baseline]) part.on(() => this.#showSecondMap());
    for (const part of [this.beside, this.table, this.pin.baseline]) part.on(() => app.state.changed.emit());
    app.state.register("compare", { capture: () => this.#capture(), restore: (saved) => this.#restore(saved) });

    const traces = () => {
      const baseline = this.pin.baseline.get();
      return baseline && !app.view.substitute.get() ? tracesOf(baseline, app.doc) : [];
    };
    this.#mark(app.view, "first");
    app.view.addPainter((frame) => drawTraces(frame, traces()), {
      legend: () => (traces().length > 0 ? [traceEntry] : []),
    });
  }

  /** What has changed since the baseline, and what came of it. */
  story() {
    const [before, now, found] = [this.pin.baseline.get(), presentOf(this.#app), this.pin.found.get()];
    return before && now && found && tell(before, now, found);
  }

  /**
   * A person's choice for the second map. If all was in view, it still is on half the room.
   * @param {string} name
   */
  showBeside(name) {
    const { doc, view } = this.#app;
    const points = doc.positions();
    const resizes = Boolean(name) !== Boolean(this.beside.get());
    const refit = resizes && points.length > 0 && view.map.getBounds().contains(bulkOf(points).bounds);
    this.beside.set(name);
    // On a phone, two maps need the room that the raised sheet takes.
    if (name) raiseSheet(false);
    if (refit) view.fit();
    if (name === baselineName) this.#closeIn();
  }

  /** Zooms to the users whom a change has touched, if that brings them much nearer. */
  #closeIn() {
    const { doc, view } = this.#app;
    const { lost = [], gained = [], arrived = [] } = this.pin.found.get() ?? {};
    const touched = [...lost, ...gained, ...arrived].flatMap((id) => doc.users.get(id) ?? []);
    // A small scenario is better seen whole.
    if (touched.length === 0 || doc.users.size < 100) return;
    const { bounds } = bulkOf(touched.map(({ geometry }) => geometry.coordinates));
    const around = bounds.pad(0.15).extend(bounds.getCenter().toBounds(neighbourhood));
    const zoom = view.map.invalidateSize().getBoundsZoom(around);
    if (zoom > view.map.getZoom() + 0.5) view.map.setView(around.getCenter(), zoom, { animate: false });
  }

  /**
   * @param {MapView} view
   * @param {"first" | "second"} side
   * @param {AbortSignal} [until]
   */
  #mark(view, side, until) {
    for (const part of [this.found, this.pin.found]) part.on(() => view.invalidate(), until);
    // The page has one legend, the first map's, so that explains both.
    const markings = () => [
      this.#marking(side),
      side === "first" && this.beside.get() === baselineName && this.#marking("second"),
    ];
    const legend = () => markings().flatMap((marking) => (marking ? differenceEntries(marking) : []));
    view.addPainter(
      (frame) => {
        const marking = this.#marking(side);
        if (marking) drawDifferences(frame, marking);
      },
      { until, legend },
    );
  }

  /**
   * @param {"first" | "second"} side
   * @returns {Marking | undefined}
   */
  #marking(side) {
    if (this.#app.view.substitute.get()) return undefined;
    const found = this.second.get()?.live ? this.found.get() : this.pin.found.get();
    if (!found) return undefined;
    if (this.second.get()?.live) {
      const words = {
        lost: "Served only on the other map",
        gained: "Served only on this map",
        servers: "Server used on one map only",
      };
      return { words, found: side === "second" ? found : { ...found, lost: found.gained, gained: found.lost } };
    }
    if (side === "first") return { found, words: sinceBaseline };
    return { found, hollow: true, words: { ...sinceBaseline, lost: "Will lose service", gained: "Will gain service" } };
  }

  #showSecondMap() {
    const name = this.beside.get();
    const baseline = name === baselineName ? this.pin.baseline.get() : undefined;
    // One algorithm takes another's place on the same map.
    const subject = name === baselineName ? baseline : name && "algorithm";
    if (subject === this.#shown?.subject) return;
    this.#shown?.life.abort();
    this.#shown = subject ? { subject, life: new AbortController() } : undefined;
    const until = this.#shown?.life.signal;
    const second = until && openSecondMap(this.#app, this, baseline, until);
    this.second.set(second);
    if (second) this.#mark(second.view, "second", until);
  }

  #capture() {
    const baseline = this.pin.baseline.get();
    const saved = {
      beside: this.beside.get() || undefined,
      table: this.table.get() || undefined,
      baseline: baseline && saveBaseline(baseline, featuresOf(this.#app.doc.snapshot())),
    };
    return Object.values(saved).some(Boolean) ? saved : undefined;
  }

  /** @param {any} saved */
  #restore(saved) {
    const app = this.#app;
    const baseline = restoreBaseline(saved?.baseline, app.doc);
    const name = typeof saved?.beside === "string" ? saved.beside : "";
    const known = name === baselineName ? baseline?.sketchy === false : algorithmNamed(app, name) !== undefined;
    if (name && name !== baselineName && !known)
      toast(`This server has no algorithm “${name}” to compare with.`, "warning");
    if (saved?.baseline && !baseline) toast("The pinned baseline could not be read.", "warning");
    this.beside.set(known ? name : "");
    this.pin.baseline.set(baseline);
    if (saved?.table === true && !app.controls.isHidden("compare")) app.drawers.open("compare");
  }
}
