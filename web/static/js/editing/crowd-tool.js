/** @import { App } from "../core/app.js" */
/** @import { Position } from "../core/types.js" */
/** @import { Crowd } from "./crowd.js" */
/** @import { Drag, Pointer } from "./tools.js" */
import { position, putAll } from "../core/edit.js";
import { nothing } from "../core/selection.js";
import { Projection } from "../map/projection.js";
import { byId, el } from "../ui/dom.js";
import { button, numberField, selectField } from "../ui/fields.js";
import { number } from "../ui/format.js";
import { icons } from "../ui/icons.js";
import { mixes, newCrowd, usualCrowd } from "./crowd.js";
import { demandLevels } from "./new-features.js";

const brushPixels = 26;
const usersPerDab = 3;
const mostPeople = 5000;
const usualSpread = 80;

/**
 * A click adds so many people, and a drag paints them.
 * @param {App} app
 */
export function installCrowd(app) {
  const { doc, tools, selection, view } = app;
  let chosen = false;

  const people = numberField({
    label: "People",
    value: undefined,
    min: 1,
    max: mostPeople,
    integer: true,
    onCommit(value) {
      chosen = true;
      setPeople(value);
    },
  });
  const spread = numberField({ label: "Within (m)", value: usualSpread, min: 0, max: 100_000 });
  const mix = selectField({
    label: "Demands",
    options: Object.entries(mixes).map(([name, { label }]) => [name, label]),
  });
  const chosenMix = () => /** @type {Crowd["mix"]} */ (mix.input.value);
  const adder = button("", () => add(position(view.map.getCenter().lng, view.map.getCenter().lat)), "primary");
  adder.title = "In the middle of the map";
  const group = { id: "crowd", class: "floating", role: "group", "aria-label": "Crowd" };
  const options = el("div", group, people.element, spread.element, mix.element, adder);
  byId("top-bar").append(options);

  /** @param {number} value */
  function setPeople(value) {
    people.set(value);
    adder.textContent = `Add ${value === 1 ? "1 person" : `${number(value)} people`} here`;
  }

  /** @param {Position} at */
  function add(at) {
    const [count, metres] = [people.read(), spread.read()];
    if (count === undefined || metres === undefined) return;
    const users = newCrowd(doc, at, { people: count, spread: metres, mix: chosenMix() }, demandLevels(app));
    if (doc.apply(putAll(users))) selection.set({ ...nothing, users: users.map(({ id }) => id) });
  }

  tools.add({
    name: "crowd",
    label: "Paint a crowd",
    icon: icons.crowd,
    key: "c",
    hint: "Click the map to add the crowd there, or drag to paint people.",
    cursor: "crosshair",
    press: (start) => ({ move: painter(app, start, chosenMix()), end: (_, moved) => moved || add(start.at) }),
  });
  tools.active.watch((name) => {
    options.hidden = name !== "crowd";
    if (!chosen) setPeople(usualCrowd(doc));
  });
}

/**
 * @param {App} app
 * @param {Pointer} start
 * @param {Crowd["mix"]} mix
 * @returns {Drag["move"]}
 */
function painter(app, start, mix) {
  const levels = demandLevels(app);
  const spread = brushPixels / new Projection(app.view.map).pixels(1, start.at);
  /** @type {L.Point | undefined} */
  let last;
  return ({ point, at }) => {
    if (last && point.distanceTo(last) <= brushPixels / 2) return;
    last = point;
    app.doc.apply(putAll(newCrowd(app.doc, at, { people: usersPerDab, spread, mix }, levels)), start);
  };
}
