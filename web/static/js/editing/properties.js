/** @import { App } from "../core/app.js" */
/** @import { Aspect, Feature, Selection, Server, Target } from "../core/types.js" */
/** @import { Range } from "../ui/fields.js" */
import { amountsOf } from "../core/document.js";
import { kinds, put, withProperties } from "../core/edit.js";
import { single } from "../core/selection.js";
import { el } from "../ui/dom.js";
import { button, checkbox, numberField } from "../ui/fields.js";
import { resourceLabel } from "../ui/format.js";
import { removal } from "./move.js";

/**
 * The inspector's form for the selection.
 * @param {App} app
 */
export function install(app) {
  // An outage is the commonest experiment, so its switch comes before the explanation.
  app.inspector.add({ order: 5, render: (selection, until) => powerSwitch(app, selection, until) });
  app.inspector.add({
    order: 50,
    render(selection, until) {
      if (app.controls.isHidden("edit")) return undefined;
      const target = single(selection);
      return el("div", { class: "stack" }, target && numbers(app, target, until), remover(app, selection));
    },
  });
}

/**
 * @param {App} app
 * @param {Target} target
 * @param {AbortSignal} until
 */
function numbers({ doc, mayChange }, { kind, id }, until) {
  const now = () => /** @type {Feature} */ (doc[kind].get(id));

  /**
   * A field that edits one number of the feature, and follows it when it changes otherwise.
   * @param {Aspect} aspect
   * @param {string} label
   * @param {Range} range
   * @param {(feature: Feature) => number} get
   * @param {(feature: Feature, value: number) => import("../core/types.js").Edit} change
   */
  function bound(aspect, label, range, get, change) {
    const field = numberField({
      label,
      ...range,
      value: get(now()),
      onCommit(value) {
        if (until.aborted || value === get(now())) return;
        if (!doc.apply(change(now(), value))) field.input.value = String(get(now()));
      },
    });
    field.input.readOnly = !mayChange(now(), aspect);
    doc.changed.on(() => field.set(get(now())), until);
    return field.element;
  }

  const vector = kind === "servers" ? "capacity" : "demand";
  const amounts = doc.resources.map((name, k) =>
    bound(
      "amounts",
      resourceLabel(name),
      { min: 0 },
      (feature) => amountsOf(feature)[k],
      (feature, value) => put(withProperties(feature, { [vector]: amountsOf(feature).with(k, value) })),
    ),
  );
  const place = ["Longitude", "Latitude"].map((label, axis) =>
    bound(
      "position",
      label,
      axis === 0 ? { min: -180, max: 180 } : { min: -90, max: 90 },
      (feature) => feature.geometry.coordinates[axis],
      (feature, value) => ({
        [kind]: { move: [{ id, to: feature.geometry.coordinates.slice(0, 2).with(axis, value) }] },
      }),
    ),
  );
  const radius =
    kind === "servers" &&
    bound(
      "radius",
      "Radius (m)",
      { min: 0 },
      (server) => /** @type {Server} */ (server).properties.radius,
      (server, value) => put(withProperties(/** @type {Server} */ (server), { radius: value })),
    );
  return [
    el("fieldset", { class: "amounts" }, el("legend", { class: "sentence" }, vector), amounts),
    el("div", { class: "place" }, mayChange(now(), "position") && place, radius),
  ];
}

/**
 * @param {App} app
 * @param {Selection} selection
 * @param {AbortSignal} until
 */
function powerSwitch({ doc, controls, mayChange }, selection, until) {
  const servers = () => selection.servers.flatMap((id) => doc.servers.get(id) ?? []);
  if (controls.isHidden("edit") || !servers().some((server) => mayChange(server, "power"))) return undefined;
  const power = checkbox({
    label: "Switched on",
    onChange(on) {
      doc.apply(put(...servers().map((server) => withProperties(server, { enabled: on ? undefined : false }))));
      showPower();
    },
  });
  function showPower() {
    const off = servers().filter(({ properties }) => properties.enabled === false).length;
    power.input.checked = off === 0;
    power.input.indeterminate = off > 0 && off < selection.servers.length;
  }
  showPower();
  doc.changed.on(showPower, until);
  return power.element;
}

/**
 * @param {App} app
 * @param {Selection} selection
 */
function remover({ doc, view, mayChange }, selection) {
  const selected = kinds.flatMap((kind) => selection[kind].flatMap((id) => doc[kind].get(id) ?? []));
  const remove = () => doc.apply(removal(selection)) && view.map.getContainer().focus();
  const offered = selected.every((feature) => mayChange(feature, "removal"));
  return offered && el("div", { class: "row" }, button("Delete", remove, "danger"));
}
