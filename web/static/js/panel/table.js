/** @import { App } from "../core/app.js" */
/** @import { Feature, Target } from "../core/types.js" */
import { isServer } from "../core/document.js";
import { kinds, position } from "../core/edit.js";
import { just } from "../core/selection.js";
import { addFeature, nextUser } from "../editing/add.js";
import { newServer } from "../editing/new-features.js";
import { byId, el, fill } from "../ui/dom.js";
import { button, field } from "../ui/fields.js";
import { count, number } from "../ui/format.js";
import { describe } from "./describe.js";

const pageSize = 12;

/**
 * A searchable table, through which the keyboard reaches every user and server.
 * @param {App} app
 */
export function install(app) {
  app.drawers.add({ name: "table", label: "Find users and servers", order: 80, render: (until) => table(app, until) });
}

/**
 * @param {App} app
 * @param {AbortSignal} until
 */
function table(app, until) {
  const search = field(
    "Search by id, name or state",
    el("input", { type: "search", placeholder: "u12, Collins, cloud" }),
  );
  const body = el("tbody");
  const range = el("span", { class: "muted small", role: "status" });
  const rows = Array.from({ length: pageSize }, () => row(app));
  const [previous, next] = [button("Previous", () => turn(-1)), button("Next", () => turn(1))];
  let first = 0;

  /** @param {number} pages */
  function turn(pages) {
    first += pages * pageSize;
    show();
    if (pages > 0 ? next.disabled : previous.disabled) search.input.focus();
  }

  // Rows are refilled, not rebuilt, so that the focus stays where it is.
  function show() {
    const found = matches(app, search.input.value.trim().toLowerCase());
    first = Math.max(0, Math.min(first, pageSize * Math.floor((found.length - 1) / pageSize)));
    for (const [i, each] of rows.entries()) each.show(found[first + i]);
    const last = Math.min(found.length, first + pageSize);
    const text =
      found.length > 0 ? `${number(first + 1)}–${number(last)} of ${number(found.length)}` : count(0, "result");
    if (range.textContent !== text) range.textContent = text;
    previous.disabled = first === 0;
    next.disabled = last === found.length;
  }

  search.input.addEventListener("input", () => turn(-first / pageSize));
  fill(body, ...rows.map(({ element }) => element));
  app.live.updated.on(show, until);
  app.selection.on(show, until);
  show();
  const head = ["Id", "State", "Edit"].map((name) => el("th", { scope: "col" }, name));
  return [
    search.element,
    el("table", { class: "table finder" }, el("thead", null, el("tr", null, head)), body),
    el("div", { class: "row apart" }, previous, range, next),
    el("p", { class: "muted small" }, "Enter on an id selects it. The arrow keys then move it, and Delete removes it."),
    adders(app),
  ];
}

/**
 * An exact id comes first.
 * @param {App} app
 * @param {string} query
 */
function matches({ doc, live }, query) {
  /** @type {Feature[]} */
  const found = [];
  for (const kind of kinds) {
    for (const feature of doc[kind].values()) {
      const text = () =>
        `${feature.id} ${feature.properties.name ?? ""} ${describe(feature, live.layers)}`.toLowerCase();
      if (feature.id.toLowerCase() === query) found.unshift(feature);
      else if (!query || text().includes(query)) found.push(feature);
    }
  }
  return found;
}

/** @param {App} app */
function row({ doc, live, selection, view }) {
  /** @type {Target} */
  let target;
  function select() {
    selection.set(just(target));
    const feature = doc[target.kind].get(target.id);
    if (feature) view.reveal(feature.geometry.coordinates);
  }
  function edit() {
    select();
    byId("inspector").querySelector("input")?.focus();
  }
  const id = el("button", { type: "button", class: "quiet", "data-steers": true, onclick: select });
  const state = el("td");
  const editor = button("Edit", edit, "quiet");
  const element = el("tr", null, el("th", { scope: "row" }, id), state, el("td", null, editor));
  return {
    element,
    /** @param {Feature | undefined} feature */
    show(feature) {
      element.hidden = !feature;
      if (!feature) return;
      target = { kind: isServer(feature) ? "servers" : "users", id: feature.id };
      id.textContent = feature.id;
      id.setAttribute("aria-pressed", String(selection.get()[target.kind].includes(feature.id)));
      editor.setAttribute("aria-label", `Edit ${feature.id}`);
      const { name } = feature.properties;
      fill(state, describe(feature, live.layers), name && el("div", { class: "muted small", title: name }, name));
    },
  };
}

/** @param {App} app */
function adders(app) {
  /** @param {(at: import("../core/types.js").Position) => Feature} make */
  function add(make) {
    const { lng, lat } = app.view.map.getCenter();
    if (addFeature(app, make(position(lng, lat)))) app.view.map.getContainer().focus();
  }
  const { controls, doc } = app;
  return el(
    "div",
    { class: "row" },
    !controls.isHidden("add-user") && button("New user", () => add((at) => nextUser(app, at))),
    !controls.isHidden("add-server") && button("New server", () => add((at) => newServer(doc, at))),
  );
}
