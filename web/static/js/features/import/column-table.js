/** @import { Card } from "./file-card.js" */
/** @import { Report, Upload } from "./types.js" */
import { el } from "../../ui/dom.js";
import { resourceLabel } from "../../ui/format.js";
import { withRole } from "./choices.js";

const resourcePrefix = "resource:";

/**
 * @param {Report} report
 * @param {string[]} resources
 * @returns {[role: string, label: string][]}
 */
function rolesFor({ kind, plane, columns = [] }, resources) {
  /** @type {[string, string, string?][]} the third is the kind that has no use for the role */
  const all = [
    ["ignore", "Not used"],
    ["lat", plane ? "y" : "Latitude"],
    ["lon", plane ? "x" : "Longitude"],
    ["position", "Position"],
    ["id", "Id"],
    ["name", "Name"],
    ["radius", "Radius", "users"],
    ["capacity", "Capacity", "users"],
    ["demand", "Demand", "servers"],
    ...resources.map((name) => /** @type {[string, string]} */ ([resourcePrefix + name, resourceLabel(name)])),
    ["price", "Price", "users"],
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
        onchange: () => card.change(withRole(upload.options, columns, index, select.value)),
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
