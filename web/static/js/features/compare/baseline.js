/** @import { App } from "../../core/app.js" */
/** @import { Frame } from "../../map/scene.js" */
/** @import { Differences } from "./differences.js" */
/** @import { Baseline } from "./saved-baseline.js" */
import { kinds } from "../../core/edit.js";
import { Value } from "../../core/signal.js";
import { drawLine } from "../../map/emphasis.js";
import { algorithmNamed } from "../../panel/algorithm.js";
import { byId, el } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { scoreText } from "../../ui/format.js";
import { toast } from "../../ui/toast.js";
import { differences, drawDifferences, pictureOf } from "./differences.js";
import { samePlace } from "./saved-baseline.js";
import { unproven } from "./scores.js";

/** Beyond so many, as when everyone walks, traces would only cover the map. */
const mostTraces = 200;

/** A pinned state that the figures and the map are shown against. */
export class Pin {
  baseline = new Value(/** @type {Baseline | undefined} */ (undefined));
  /** From the baseline to the present. */
  found = new Value(/** @type {Differences | undefined} */ (undefined));
  #app;

  /**
   * @param {App} app
   * @param {() => boolean} marksAreFree false while the map's marks mean something else
   */
  constructor(app, marksAreFree) {
    this.#app = app;
    /** @type {HTMLElement | undefined} */
    let notice;
    this.baseline.on((baseline) => {
      app.baseline.set(baseline?.stats);
      notice?.remove();
      const unpin = button("Unpin", () => this.baseline.set(undefined), "link");
      const against = baseline && `Against the baseline: ${baseline.label}, ${scoreText(baseline.stats)}. `;
      notice = baseline && byId("figures").appendChild(el("p", { class: "notice", role: "status" }, against, unpin));
      this.#compare();
    });
    app.live.updated.on(() => this.#compare());
    this.found.on(() => app.view.invalidate());
    app.view.addPainter((frame) => {
      const [baseline, found] = [this.baseline.get(), this.found.get()];
      if (!baseline || app.view.substitute.get()) return;
      drawTraces(frame, baseline);
      if (found && marksAreFree()) drawDifferences(frame, found);
    });
  }

  /** Pins the first result for the scenario as it now is. */
  pin() {
    const { live } = this.#app;
    const waiting = new AbortController();
    const take = () => {
      const { result } = live;
      if (!live.current || !result) return;
      waiting.abort();
      if (!result.stats) return toast("There is no result to pin.", "warning");
      const label = `${algorithmNamed(this.#app, result.solver ?? "")?.label}${unproven(result) ? " (best so far)" : ""}`;
      this.baseline.set({ label, stats: result.stats, ...pictureOf(live.layers) });
    };
    live.updated.on(take, waiting.signal);
    take();
  }

  #compare() {
    const { live } = this.#app;
    const baseline = this.baseline.get();
    this.found.set(baseline && live.result?.stats && differences(baseline, pictureOf(live.layers)));
  }
}

/**
 * Outlines where features stood that have since moved or gone.
 * @param {Frame} frame
 * @param {Baseline} baseline
 */
function drawTraces(frame, baseline) {
  const { context, projection, doc, colours, serverSize } = frame;
  context.strokeStyle = colours.label;
  context.lineWidth = 1.5;
  for (const kind of kinds) {
    const traces = [];
    for (const [id, { at }] of baseline[kind]) {
      const now = doc[kind].get(id)?.geometry.coordinates;
      if (!samePlace(at, now) && traces.push({ at, now }) > mostTraces) break;
    }
    for (const { at, now } of traces.length > mostTraces ? [] : traces) {
      const [x, y] = [projection.x(at), projection.y(at)];
      context.beginPath();
      if (kind === "servers") context.rect(x - serverSize, y - serverSize, 2 * serverSize, 2 * serverSize);
      else context.arc(x, y, 0.6 * serverSize, 0, 2 * Math.PI);
      context.setLineDash([2, 2]);
      context.stroke();
      context.setLineDash([]);
      if (now) drawLine(frame, at, now, { colour: colours.label, dashed: true });
    }
  }
}
