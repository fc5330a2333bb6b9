/** @import { Cure, Options, Report, Upload } from "./types.js" */

/** Any number of columns may have these roles. */
const shared = ["ignore", "keep"];

/**
 * The change of options that a cure stands for.
 * @param {Options} options
 * @param {Cure} cure
 * @returns {Options}
 */
export function cured({ columns }, { option, value = "", column }) {
  if (option === "columns") return { columns: { ...columns, [`#${column}`]: value } };
  return option === "order" ? { order: value } : { [option]: true };
}

/**
 * The change of options that gives a column a role, and takes it from any column that cannot share it.
 * @param {Options} options
 * @param {{role: string}[]} columns
 * @param {number} index
 * @param {string} role
 * @returns {Options}
 */
export function withRole(options, columns, index, role) {
  const chosen = { ...options.columns };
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
  return isAxis(role) ? { columns: chosen, order: "" } : { columns: chosen };
}

/**
 * Changes one file's options. All tables are on a plane or none is, so that choice goes to the others too.
 * @param {Upload[]} uploads
 * @param {(Report | undefined)[]} reports in the same order
 * @param {Upload} upload
 * @param {Options} change
 */
export function applyChange(uploads, reports, upload, change) {
  Object.assign(upload.options, change);
  if (change.plane === undefined) return;
  for (const [index, { options }] of uploads.entries()) {
    if (reports[index]?.format !== "scenario") options.plane = change.plane;
  }
}

/** The most files in an import. Only a trace, with a file for each user, has more. */
const mostFiles = 16;

/**
 * Whether files can only be recorded movement, so that there is no table to preview.
 * @param {{name: string}[]} files
 */
export function onlyMovement(files) {
  return files.length > mostFiles || files.every(({ name }) => /\.(gpx|plt)(\.gz)?$/i.test(name));
}

/**
 * Whether a file is part of the movement that another is imported as: a trace too, a table with the same columns,
 * or no table at all, such as the index or licence that comes with a published trace.
 * @param {import("./types.js").Report | undefined} file
 * @param {import("./types.js").Report | undefined} trace
 */
export function goesWithTrace(file, trace) {
  const [columns, wanted] = [file, trace].map((report) => JSON.stringify(report?.columns?.map(({ name }) => name)));
  return !file?.kind || Boolean(file.movement) || (file.kind === trace?.kind && columns === wanted);
}
