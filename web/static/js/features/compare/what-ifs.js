/** @import { App } from "../../core/app.js" */
/** @import { Edit, Feature, Server } from "../../core/types.js" */
/** @import { Comparison } from "./comparison.js" */
import { putAll, withProperties } from "../../core/edit.js";
import { newCrowd, usualCrowd } from "../../editing/crowd.js";
import { demandLevels } from "../../editing/new-features.js";
import { byId, el, fill } from "../../ui/dom.js";

/** An outage takes one server in so many. */
const outageShare = 12;

/**
 * Three questions that start with one click, on whatever scenario is open.
 * @param {App} app
 * @param {Comparison} comparison
 */
export function installWhatIfs(app, comparison) {
  const { doc, library } = app;
  const { pin, beside } = comparison;
  const section = byId("what-if");

  /** @param {(app: App, around: Server[]) => Edit} make */
  async function tryOut(make) {
    const around = (await pin.pin()) ? serversAroundTheCrowd(app) : [];
    if (around.length > 0 && doc.apply(make(app, around))) app.view.reveal(around[0].geometry.coordinates);
  }
  function race() {
    app.choose("mcf");
    comparison.showBeside("optimal");
  }
  /** @type {(label: string, title: string, onclick: () => unknown) => HTMLElement} */
  const offer = (label, title, onclick) => el("button", { type: "button", title, onclick }, label);
  const offers = [
    offer("A concert", "A crowd arrives in the middle", () => tryOut(concert)),
    offer("An outage", "The servers in the middle fail", () => tryOut(outage)),
    offer("MCF against Optimal", "The quick rule beside the best possible", race),
  ];
  fill(section, el("h2", null, "Try a what-if"), el("div", null, offers));

  function show() {
    const comparing = pin.baseline.get() !== undefined || beside.get() !== "";
    section.hidden = !library.active || comparing || doc.users.size === 0 || doc.servers.size === 0;
  }
  for (const part of [app.started, doc.edited, pin.baseline, beside]) part.on(show);
}

/**
 * The working servers, beginning with the nearest to the middle of the users.
 * @param {App} app
 */
function serversAroundTheCrowd({ doc, view }) {
  /** @param {Feature} feature */
  const pointOf = ({ geometry }) => view.pointOf(geometry.coordinates);
  const users = [...doc.users.values()].map(pointOf);
  const [x, y] = /** @type {const} */ (["x", "y"]).map(
    (axis) => users.map((point) => point[axis]).sort((a, b) => a - b)[users.length >> 1],
  );
  return [...doc.servers.values()]
    .filter(({ properties }) => properties.enabled !== false)
    .map((server) => ({ server, distance: pointOf(server).distanceTo([x, y]) }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ server }) => server);
}

/**
 * @param {App} app
 * @param {Server[]} around
 */
function concert(app, [{ geometry, properties }]) {
  const crowd = { people: usualCrowd(app.doc), spread: 0.7 * properties.radius, mix: /** @type {const} */ ("even") };
  // Lehmer's generator, so that a whole class gets the same concert.
  let state = 48_271 * (app.doc.users.size + 1);
  function random() {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  }
  return putAll(newCrowd(app.doc, geometry.coordinates, crowd, demandLevels(app), random));
}

/**
 * @param {App} _app
 * @param {Server[]} around
 */
function outage(_app, around) {
  const failing = around.slice(0, Math.ceil(around.length / outageShare));
  return putAll(failing.map((server) => withProperties(server, { enabled: false })));
}
