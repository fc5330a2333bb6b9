/** @import { App } from "../core/app.js" */
/** @import { Aspect, Edit, Feature, Kind, Selection, Server } from "../core/types.js" */
/** @import { Range } from "../ui/fields.js" */
import { amountsOf } from "../core/document.js";
import { putAll, withProperties } from "../core/edit.js";
import { fromPlane, planeOf, toPlane } from "../core/plane.js";
import { hasPrice, priceOf } from "../core/price.js";
import { sizeOf } from "../core/selection.js";
import { el } from "../ui/dom.js";
import { numberField } from "../ui/fields.js";
import { count, resourceLabel } from "../ui/format.js";

/**
 * One number of a feature.
 * @template {Feature} [F=Feature]
 * @typedef {object} Quantity
 * @property {Aspect} aspect
 * @property {string} label
 * @property {Range} range
 * @property {(feature: F) => number | undefined} get
 * @property {(features: F[], value: number) => Edit} set
 * @property {(features: F[]) => Edit} [clear]
 */

/** In metres from the plane's middle. Further out, it would wrap around the globe. */
const planeReach = 5e6;

/**
 * The fields of the selected users, or servers. What is typed holds for all of them.
 * @param {App} app
 * @param {Kind} kind
 * @param {Selection} selection
 * @param {AbortSignal} until
 */
export function numbersOf(app, kind, selection, until) {
  const { doc, mayChange } = app;
  const now = () => selection[kind].flatMap((id) => doc[kind].get(id) ?? []);
  /** @param {Aspect} aspect */
  const offered = (aspect) => now().every((feature) => mayChange(feature, aspect));
  /** @param {Quantity<any>} quantity */
  const fieldOf = (quantity) => boundField(app, quantity, now, !offered(quantity.aspect), until);

  const alone = sizeOf(selection) === 1;
  const vector = kind === "servers" ? "capacity" : "demand";
  const legend = alone ? vector : `${vector} of each of the ${count(selection[kind].length, kind.slice(0, -1))}`;
  const amounts = doc.resources.map((name, k) => fieldOf(amount(vector, name, k)));
  const place = alone && offered("position") && coordinates(app, kind).map(fieldOf);
  const priced = kind === "servers" && (offered("price") || /** @type {Server[]} */ (now()).some(hasPrice));
  return [
    el("fieldset", { class: "amounts" }, el("legend", { class: "sentence" }, legend), amounts),
    el("div", { class: "place" }, kind === "servers" && fieldOf(radius), priced && fieldOf(price), place),
  ];
}

/**
 * A field that edits a quantity, and follows it when it changes otherwise.
 * @param {App} app
 * @param {Quantity} quantity
 * @param {() => Feature[]} now
 * @param {boolean} readOnly
 * @param {AbortSignal} until
 */
function boundField({ doc }, { aspect, label, range, get, set, clear }, now, readOnly, until) {
  /** @param {Edit | undefined} edit */
  function commit(edit) {
    if (until.aborted) return;
    if (!edit || !doc.apply(edit)) field.input.value = String(show() ?? "");
  }
  /** @param {number} value */
  const onCommit = (value) => commit(now().some((feature) => get(feature) !== value) ? set(now(), value) : undefined);
  const onClear = clear || now().length > 1 ? () => commit(clear?.(now())) : undefined;
  const field = numberField({ label, ...range, value: undefined, onCommit, onClear });
  field.input.readOnly = readOnly;

  function show() {
    const values = new Set(now().map(get));
    const [common] = values.size === 1 ? values : [];
    field.input.placeholder = values.size > 1 ? "mixed" : clear ? "none" : "";
    field.set(common);
    return common;
  }
  // A drag of thousands changes no amount.
  doc.changed.on(({ edit }) => (aspect === "position" || edit?.servers?.put || edit?.users?.put) && show(), until);
  show();
  return field.element;
}

/**
 * @param {"capacity" | "demand"} vector
 * @param {string} resource
 * @param {number} k its index
 * @returns {Quantity}
 */
function amount(vector, resource, k) {
  return {
    aspect: "amounts",
    label: resourceLabel(resource),
    range: { min: 0 },
    get: (feature) => amountsOf(feature)[k],
    set: (features, value) => putAll(features.map((f) => withProperties(f, { [vector]: amountsOf(f).with(k, value) }))),
  };
}

/** @type {(servers: Server[], properties: Partial<Server["properties"]>) => Edit} */
const giveAll = (servers, properties) => putAll(servers.map((server) => withProperties(server, properties)));

/** @type {Quantity<Server>} */
const radius = {
  aspect: "radius",
  label: "Radius (m)",
  range: { min: 0 },
  get: ({ properties }) => properties.radius,
  set: (servers, value) => giveAll(servers, { radius: value }),
};

/** @type {Quantity<Server>} */
const price = {
  aspect: "price",
  label: "Price",
  range: { min: 0 },
  get: (server) => (hasPrice(server) && priceOf(server) >= 0 ? priceOf(server) : undefined),
  set: (servers, value) => giveAll(servers, { price: value }),
  clear: (servers) => giveAll(servers, { price: undefined }),
};

/**
 * Longitude and latitude or, on a plane, x and y.
 * @param {App} app
 * @param {Kind} kind
 * @returns {Quantity[]}
 */
function coordinates({ doc }, kind) {
  const plane = planeOf(doc.header);
  /** @type {(feature: Feature) => [number, number]} */
  const read = ({ geometry: { coordinates: at } }) => (plane ? toPlane(plane, at) : [at[0], at[1]]);
  return (plane ? ["x (m)", "y (m)"] : ["Longitude", "Latitude"]).map((label, axis) => {
    const [middle, reach] = plane ? [plane.centre[axis], planeReach] : [0, [180, 90][axis]];
    return {
      aspect: "position",
      label,
      range: { min: middle - reach, max: middle + reach },
      // A millimetre is finer than a drag.
      get: (feature) => (plane ? Math.round(1000 * read(feature)[axis]) / 1000 : read(feature)[axis]),
      set([feature], value) {
        const typed = /** @type {[number, number]} */ (read(feature).with(axis, value));
        return { [kind]: { move: [{ id: feature.id, to: plane ? fromPlane(plane, typed) : typed }] } };
      },
    };
  });
}
