/** @import { App } from "../../core/app.js" */
/** @import { Features } from "../../core/overlay.js" */
/** @import { Layers, Stats } from "../../core/types.js" */
/** @import { Differences } from "./differences.js" */
import { kinds, samePlace } from "../../core/edit.js";
import { Value } from "../../core/signal.js";
import { algorithmNamed } from "../../panel/algorithm.js";
import { statsOf } from "../../panel/figures.js";
import { questionText } from "../../panel/verdict.js";
import { toast } from "../../ui/toast.js";
import { differences } from "./differences.js";
import { unproven } from "./scores.js";

/**
 * @typedef {object} Answered
 * @property {string} label the algorithm's
 * @property {string} asked the planning question in words, or empty
 * @property {Stats} stats
 * @property {Layers} layers
 * @property {boolean} [sketchy] it is from a link that holds positions and the allocation, but no amounts
 */

/** @typedef {Features & Answered} Baseline */

/**
 * The map as it is, if it has a result.
 * @param {App} app
 * @returns {Baseline | undefined} sharing the map's own Maps
 */
export function presentOf(app) {
  const { doc, live, choice } = app;
  const stats = statsOf(app);
  if (!stats || !live.result) return undefined;
  const name = algorithmNamed(app, live.result.solver ?? "")?.label ?? "";
  const label = name + (unproven(live.result) ? " (best so far)" : "");
  return {
    label,
    asked: questionText(choice.get()),
    stats,
    servers: doc.servers,
    users: doc.users,
    layers: live.layers,
  };
}

/**
 * @param {Baseline} present
 * @returns {Baseline}
 */
function frozen({ servers, users, layers, ...rest }) {
  const copies = { servers: new Map(layers.servers), users: new Map(layers.users), links: new Map(layers.links) };
  return { ...rest, servers: new Map(servers), users: new Map(users), layers: copies };
}

/** A pinned state that the figures and the map are shown against. */
export class Pin {
  baseline = new Value(/** @type {Baseline | undefined} */ (undefined));
  /** From the baseline to the present. */
  found = new Value(/** @type {Differences | undefined} */ (undefined));
  /** The state before the first edit, for those who think of a baseline only afterwards. */
  unedited = new Value(/** @type {Baseline | undefined} */ (undefined));
  #app;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    const { doc, live } = app;
    this.baseline.on((baseline) => {
      app.baseline.set(baseline?.stats);
      this.#compare();
    });
    live.updated.on(() => this.#compare());

    let [untouched, resources] = [true, ""];
    doc.stepping.on(() => {
      const present = untouched && live.current && !doc.overlay.get() && presentOf(app);
      if (present) this.unedited.set(frozen(present));
      untouched = false;
    });
    doc.changed.on(({ edit }) => {
      if (edit) return;
      untouched = true;
      this.unedited.set(undefined);
      const baseline = this.baseline.get();
      if (baseline && (resources !== String(doc.resources) || !related(baseline, doc))) this.baseline.set(undefined);
      resources = String(doc.resources);
    });
  }

  /**
   * Pins the first result for the scenario as it now is.
   * @returns {Promise<boolean>} whether there was one
   */
  pin() {
    const { live } = this.#app;
    const waiting = new AbortController();
    return new Promise((resolve) => {
      const take = () => {
        if (!live.current) return;
        waiting.abort();
        const present = presentOf(this.#app);
        if (present) this.baseline.set(frozen(present));
        else toast("There is no result to pin.", "warning");
        resolve(present !== undefined);
      };
      live.updated.on(take, waiting.signal);
      take();
    });
  }

  #compare() {
    const { live } = this.#app;
    const baseline = this.baseline.get();
    this.found.set(baseline && live.result?.stats && differences(baseline.layers, live.layers));
  }
}

/**
 * Whether another scenario is a variant of the baseline's, as one generated with more capacity is.
 * @param {Features} baseline
 * @param {Features} other
 */
function related(baseline, other) {
  return kinds.some((kind) => {
    const features = [...baseline[kind].values()];
    const stayed = features.filter(({ id, geometry }) =>
      samePlace(geometry.coordinates, other[kind].get(id)?.geometry.coordinates),
    );
    return stayed.length > features.length / 2;
  });
}
