/** @import { App } from "../../core/app.js" */
/** @import { Settings, Size } from "./settings.js" */
import { el, fill } from "../../ui/dom.js";
import { button, numberField } from "../../ui/fields.js";
import { count, resourceLabel } from "../../ui/format.js";
import { failureIn } from "../../ui/refill.js";
import { chooseButton } from "../import/choose.js";
import { readSites } from "./site-file.js";

/**
 * The size and price of a new server, and where it may stand.
 * @param {App} app
 * @param {Settings} settings
 * @param {AbortSignal} until
 */
export function siteForm({ doc, live }, settings, until) {
  const [fields, source, problem] = [el("div", { class: "columns" }), el("div", { class: "row small" }), el("div")];

  async function showSize() {
    const typical = await live.ask("planning.typical", {}, until);
    const size = () => /** @type {Required<Size>} */ ({ ...typical, ...settings.get().size });
    /** @param {Size} change */
    const resize = (change) => settings.update({ size: { ...settings.get().size, ...change } });
    const { radius, price, capacity } = size();
    const inputs = [
      numberField({ label: "Radius (m)", value: radius, above: 0, onCommit: (radius) => resize({ radius }) }),
      numberField({ label: "Price", value: price, min: 0, onCommit: (price) => resize({ price }) }),
      ...doc.resources.map((name, k) => {
        /** @param {number} amount */
        const onCommit = (amount) => resize({ capacity: size().capacity.map((old, i) => (i === k ? amount : old)) });
        return numberField({ label: resourceLabel(name), value: capacity[k], min: 0, onCommit });
      }),
    ];
    fill(
      fields,
      inputs.map(({ element }) => element),
    );
  }
  const resizeSoon = () => showSize().catch((error) => until.aborted || failureIn(problem)(error));

  /** @param {File[]} files */
  function bring([file]) {
    fill(problem);
    readSites(file, doc.header).then(
      (sites) => settings.update({ file: { name: file.name, sites } }),
      failureIn(problem),
    );
  }

  settings.watch(({ file }) => {
    const forget = button("Use generated sites", () => settings.update({ file: undefined }), "link");
    const own = file && [`${count(file.sites.length, "site")} from ${file.name}.`, forget];
    fill(source, own ?? chooseButton("Use my own sites…", bring));
  }, until);
  doc.changed.on(({ edit }) => edit || resizeSoon(), until);
  resizeSoon();
  const summary = el("summary", null, "Size, price and sites");
  return el("details", { class: "settings" }, summary, el("div", { class: "stack" }, fields, source, problem));
}
