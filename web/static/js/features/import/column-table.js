/** @import { Card } from "./file-card.js" */
/** @import { Report, Upload } from "./types.js" */
import { el } from "../../ui/dom.js";
import { resourceLabel } from "../../ui/format.js";

const resourcePrefix = "resource:";
/** Any number of columns may have these roles. */
const shared = ["ignore", "keep"];

/**
 * @param {Report} report
 * @param {string[]} resources
 * @returns {[role: string, label: string][]}
 */
function rolesFor({ kind, columns = [] }, resources) {
  /** @type {[string, string, string?][]} the third is the kind that has no use for the role */
  const all = [
    ["ignore", "Not used"],
    ["lat", "Latitude"],
    ["lon", "Longitude"],
    ["position", "Position"],
    ["id", "Id"],
    ["name", "Name"],
    ["radius", "Radius", "users"],
    ["capacity", "Capacity", "users"],
    ["demand", "Demand", "servers"],
    ...resources.map((name) => /** @type {[string, string]} */ ([resourcePrefix + name, resourceLabel(name)])),
    ["enabled", "Switched on", "users"],
    ["kind", "Server or user"],
    ["keep", "Keep as property"],
  ];
  return all
    .filter(([role, , not]) => not !== kind || columns.some((c) => c.role === role))
    .map(([role, label]) => [role, label]);
}

/** @type {WeakMap<Upload, number[]>} */
const orders = new WeakMap();

/**
 * Columns in use come first, where they are seen without scrolling. They then stay put, so that none jumps from under the pointer.
 * @param {Upload} upload
 * @param {{role: string}[]} columns
 */
function orderOf(upload, columns) {
  const known = orders.get(upload);
  if (known?.length === columns.length) return known;
  const unused = (/** @type {number} */ index) => Number(columns[index].role === "ignore");
  const order = [...columns.keys()].sort((a, b) => unused(a) - unused(b));
  orders.set(upload, order);
  return order;
}

/**
 * A table's first rows, under a choice of what each column is.
 * @param {Upload} upload
 * @param {Report} report
 * @param {Card} card
 */
export function columnTable(upload, report, card) {
  const { columns, sample = [] } = report;
  if (!columns) return undefined;
  const named = columns
    .filter(({ role }) => role.startsWith(resourcePrefix))
    .map(({ role }) => role.slice(resourcePrefix.length));
  const resources = [...new Set([...card.resources, ...named])];
  const roles = rolesFor(report, resources);

  /** @param {number} index @param {string} role */
  const choose = (index, role) => {
    const chosen = { ...upload.options.columns };
    const former = columns[index].role;
    const isAxis = (/** @type {string} */ r) => r === "lat" || r === "lon";
    for (const [other, column] of columns.entries()) {
      const displaced = column.role === role && !shared.includes(role);
      const otherForm = role === "position" ? isAxis(column.role) : isAxis(role) && column.role === "position";
      if (displaced || otherForm) chosen[`#${other + 1}`] = isAxis(role) && isAxis(former) ? former : "ignore";
      else if (isAxis(role) && isAxis(column.role)) chosen[`#${other + 1}`] = column.role;
    }
    chosen[`#${index + 1}`] = role;
    // Naming a coordinate's column takes the place of giving the order.
    card.change(isAxis(role) ? { columns: chosen, order: "" } : { columns: chosen });
  };

  const order = orderOf(upload, columns);
  const heads = order.map((index) => {
    const { name, role } = columns[index];
    const title = name || `Column ${index + 1}`;
    const own = name && !resources.includes(name) && role !== resourcePrefix + name;
    const select = el(
      "select",
      {
        "aria-label": `Use of ${title}`,
        "data-key": `${card.key}-column-${index}`,
        onchange: () => choose(index, select.value),
      },
      roles.map(([value, label]) => el("option", { value, selected: value === role }, label)),
      own && el("option", { value: resourcePrefix + name }, "A new resource"),
    );
    return el(
      "th",
      { scope: "col", class: role === "ignore" ? undefined : "used" },
      el("span", { title }, title),
      select,
    );
  });
  return el(
    "div",
    { class: "import-table" },
    el(
      "table",
      { class: "table" },
      el("thead", null, el("tr", null, el("th", { scope: "col" }, "Line"), heads)),
      el(
        "tbody",
        null,
        sample.map(({ line, cells }) =>
          el(
            "tr",
            null,
            el("th", { scope: "row", class: "muted" }, line),
            order.map((index) =>
              el("td", { class: columns[index].role === "ignore" ? "muted" : undefined }, cells[index]),
            ),
          ),
        ),
      ),
    ),
  );
}
