/** @import { ScenarioDocument } from "../../core/document.js" */
import { el, fill } from "../../ui/dom.js";
import { numberField, selectField } from "../../ui/fields.js";
import { resourceLabel } from "../../ui/format.js";

/**
 * What the upgrade adds to, and how much.
 * @param {ScenarioDocument} doc
 * @param {() => void} changed
 * @param {AbortSignal} until
 */
export function upgradeForm(doc, changed, until) {
  let percent = 50;
  const what = selectField({ label: "Add to", options: [], onChange: changed });
  const amount = numberField({
    label: "Percent more",
    value: percent,
    above: 0,
    max: 1000,
    onCommit(value) {
      percent = value;
      changed();
    },
  });

  function listResources() {
    const single = doc.resources.map((name, k) => el("option", { value: k }, `${resourceLabel(name)} only`));
    fill(
      what.input,
      el("option", { value: "all" }, "All capacity"),
      single,
      el("option", { value: "radius" }, "Radius"),
    );
  }
  listResources();
  doc.changed.on(({ edit }) => edit || listResources(), until);

  return {
    element: el("div", { class: "columns" }, what.element, amount.element),
    read() {
      const { value } = what.input;
      return { percent, radius: value === "radius", resource: /^\d$/.test(value) ? Number(value) : undefined };
    },
  };
}
