/** @import { Cure, Note, Options, Report, Upload } from "./types.js" */
import { el } from "../../ui/dom.js";
import { button, checkbox, selectField } from "../../ui/fields.js";
import { count } from "../../ui/format.js";
import { iconButton, icons } from "../../ui/icons.js";
import { cured } from "./choices.js";
import { columnTable } from "./column-table.js";

/**
 * @typedef {object} Card
 * @property {string} key starts the keys by which focus finds its way back after a redraw
 * @property {string[]} resources
 * @property {WeakSet<Upload>} unfolded
 * @property {(options: Options) => void} change
 * @property {() => void} remove
 * @property {() => void} play imports the file, and the others like it, as movement
 */

/** @type {[string, string][]} */
const encodings = [
  ["", "Detected"],
  ["windows-1252", "Western (Windows-1252)"],
  ["macintosh", "Western (Mac)"],
  ["windows-1250", "Central European (Windows-1250)"],
  ["windows-1251", "Cyrillic (Windows-1251)"],
  ["windows-1253", "Greek (Windows-1253)"],
  ["windows-1254", "Turkish (Windows-1254)"],
  ["windows-1255", "Hebrew (Windows-1255)"],
  ["windows-1256", "Arabic (Windows-1256)"],
  ["gb18030", "Chinese (GB18030)"],
  ["big5", "Chinese (Big5)"],
  ["shift_jis", "Japanese (Shift JIS)"],
  ["euc-kr", "Korean (EUC-KR)"],
];

/** @param {{servers?: number, users?: number}} numbers */
export function amounts({ servers, users }) {
  return (
    [servers && count(servers, "server"), users && count(users, "user")].filter(Boolean).join(" and ") || "nothing"
  );
}

/**
 * Warnings as notices, then the other notes as a list.
 * @param {Note[]} [notes]
 * @param {(cures?: Cure[]) => HTMLElement[]} [offer] gives the buttons of a note's cures
 */
export function noteList(notes = [], offer = () => []) {
  const plain = notes.filter(({ warning }) => !warning);
  return [
    notes.map(({ text, warning, cures }) => warning && notice("warning", text, offer(cures))),
    plain.length > 0 &&
      el(
        "ul",
        { class: "import-notes small muted" },
        plain.map(({ text, cures }) => el("li", null, text, offer(cures))),
      ),
  ];
}

/**
 * @param {"" | "warning" | "error"} tone
 * @param {string} text
 * @param {HTMLElement[]} buttons
 */
function notice(tone, text, buttons) {
  return el(
    "div",
    { class: `notice stack ${tone}`, role: tone === "error" && "alert" },
    el("p", { class: "sentence import-lines" }, text),
    buttons.length > 0 && el("div", { class: "row" }, buttons),
  );
}

/** @type {[string, string][]} */
const units = [
  ["degrees", "Degrees"],
  ["plane", "Metres on a plane"],
];

/**
 * One file in the preview.
 * @param {Upload} upload
 * @param {Report | undefined} report
 * @param {Card} card
 */
export function fileCard(upload, report, card) {
  const { name } = upload.file;
  const kinds = /** @type {[string, string][]} */ ([
    ["servers", "Servers"],
    ["users", "Users"],
    ["both", "Servers and users"],
    ["movement", "Movement"],
  ]);
  /** @param {Options} options */
  const changeKind = (options) => (options.kind === "movement" ? card.play() : card.change(options));
  /** @param {Cure[]} [cures] */
  const offer = (cures = []) => cures.map((cure) => button(cure.label, () => card.change(cured(upload.options, cure))));
  return el(
    "section",
    { class: "card stack import-file", "aria-label": name },
    el(
      "header",
      null,
      el("h3", null, name),
      report && !report.problem && el("span", { class: "badge good" }, amounts(report)),
      report?.kind && select({ ...card, change: changeKind }, "Import as", kinds, report.kind, (kind) => ({ kind })),
      report?.columns &&
        select(card, "Positions", units, report.plane || upload.options.plane ? "plane" : "degrees", (unit) => ({
          plane: unit === "plane",
        })),
      iconButton(icons.close, `Leave out ${name}`, card.remove),
    ),
    report?.movement &&
      notice("", "This looks like recorded movement. As movement, users appear, move and leave as recorded.", [
        button("Import as movement", card.play),
      ]),
    report?.problem && notice("error", report.problem.message, offer(report.problem.cures)),
    report && [
      noteList(
        report.notes?.filter(({ warning }) => warning),
        offer,
      ),
      columnTable(upload, report, card),
    ],
    report && [
      noteList(
        report.notes?.filter(({ warning }) => !warning),
        offer,
      ),
      readingOptions(upload, report, card),
    ],
  );
}

/**
 * @param {Card} card
 * @param {string} label
 * @param {[string, string][]} options
 * @param {string | undefined} value
 * @param {(value: string) => Options} change
 */
function select(card, label, options, value, change) {
  const { input, element } = selectField({ label, options, value, onChange: (chosen) => card.change(change(chosen)) });
  input.dataset.key = `${card.key}-${label}`;
  return element;
}

/**
 * @param {Upload} upload
 * @param {Report} report
 * @param {Card} card
 */
function readingOptions(upload, report, card) {
  const { options } = upload;
  const isGrid = report.format === "text" || report.format === "xlsx";
  const isTable = isGrid || report.format === "points";
  /** @param {string[]} names @returns {[string, string][]} */
  const asIs = (names) => names.map((name) => [name, name]);
  /** @type {[string, string][]} */
  const lines = Array.from({ length: Math.max(20, report.header) }, (_, i) => [String(i + 1), `Line ${i + 1}`]);
  const separators = asIs([...new Set(["comma", "semicolon", "tab", "bar", "space", report.separator ?? "comma"])]);
  /** @type {[string, string][]} */
  const orders = [
    ["", "Detected"],
    ["lat-lon", report.plane ? "y first" : "Latitude first"],
    ["lon-lat", report.plane ? "x first" : "Longitude first"],
  ];

  /** @param {"skipBadRows" | "keepColumns" | "merge"} option @param {string} label */
  function toggle(option, label) {
    const { input, element } = checkbox({
      label,
      checked: options[option],
      onChange: (checked) => card.change({ [option]: checked }),
    });
    input.dataset.key = `${card.key}-${option}`;
    return element;
  }

  const details = el(
    "details",
    { open: card.unfolded.has(upload), ontoggle: () => card.unfolded[details.open ? "add" : "delete"](upload) },
    el("summary", { "data-key": `${card.key}-more` }, "How the file is read"),
    el(
      "div",
      { class: "import-options" },
      report.sheets &&
        select(card, "Sheet", asIs(report.sheets), report.sheet, (sheet) => ({
          sheet,
          header: undefined,
          columns: {},
        })),
      report.format === "text" &&
        select(card, "Separator", separators, report.separator, (separator) => ({ separator, columns: {} })),
      isGrid &&
        select(card, "Header", [["0", "None"], ...lines], String(options.header ?? report.header), (line) => ({
          header: Number(line),
        })),
      isTable && select(card, "Order of coordinates", orders, options.order, (order) => ({ order })),
      report.format !== "xlsx" && select(card, "Encoding", encodings, options.encoding, (encoding) => ({ encoding })),
    ),
    isTable && [
      toggle("skipBadRows", "Skip rows that cannot be read"),
      toggle("keepColumns", "Keep unused columns as properties"),
    ],
    report.kind !== "users" && toggle("merge", "Make one server of those on one position"),
  );
  return details;
}
