/** @import { App } from "../core/app.js" */
/** @import { Selection } from "../core/types.js" */
import { kinds, putAll, withProperties } from "../core/edit.js";
import { sizeOf } from "../core/selection.js";
import { el } from "../ui/dom.js";
import { button, checkbox } from "../ui/fields.js";
import { removal } from "./move.js";
import { numbersOf } from "./numbers.js";
import { totalsOf } from "./totals.js";

/**
 * The inspector's form for the selection.
 * @param {App} app
 */
export function install(app) {
  // An outage is the commonest experiment, so its switch comes before the explanation.
  app.inspector.add({ order: 5, render: (selection, until) => powerSwitch(app, selection, until) });
  app.inspector.add({
    order: 10,
    render: (selection, until) => sizeOf(selection) > 1 && totalsOf(app, selection, until),
  });
  app.inspector.add({
    order: 50,
    render(selection, until) {
      if (app.controls.isHidden("edit")) return undefined;
      const forms = kinds.map((kind) => selection[kind].length > 0 && numbersOf(app, kind, selection, until));
      return el("div", { class: "stack" }, forms, remover(app, selection));
    },
  });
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
      doc.apply(putAll(servers().map((server) => withProperties(server, { enabled: on ? undefined : false }))));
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
