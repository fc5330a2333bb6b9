/** @import { Column, Options } from "../../types/trace.js" */
/** @import { Reading } from "../../types/traceroutes.js" */
import { el } from "../../ui/dom.js";
import { checkbox, numberField, selectField } from "../../ui/fields.js";

const roles = {
  "": "Not used",
  id: "User's id",
  time: "Time, or start",
  end: "End of a connection",
  date: "Date",
  day: "Day",
  month: "Month",
  year: "Year",
  lat: "Latitude, or y",
  lon: "Longitude, or x",
  position: "Both coordinates",
};

/** @type {{key: "dates" | "order" | "unit" | "separator", label: string, options: [string, string][]}[]} */
const choices = [
  {
    key: "dates",
    label: "04/05/2021 is",
    options: [
      ["day-first", "4 May"],
      ["month-first", "April 5"],
    ],
  },
  {
    key: "order",
    label: "First coordinate",
    options: [
      ["lat-lon", "Latitude"],
      ["lon-lat", "Longitude"],
    ],
  },
  {
    key: "unit",
    label: "Times as numbers count",
    options: [
      ["ns", "Nanoseconds"],
      ["us", "Microseconds"],
      ["ms", "Milliseconds"],
      ["s", "Seconds"],
      ["min", "Minutes"],
      ["h", "Hours"],
      ["days", "Days"],
    ],
  },
  {
    key: "separator",
    label: "Separator",
    options: [
      ["comma", "Comma"],
      ["semicolon", "Semicolon"],
      ["tab", "Tab"],
      ["bar", "Bar"],
      ["space", "Space"],
    ],
  },
];

/**
 * The columns' roles after one column is given another. A role that loses its column is not detected anew.
 * @param {Column[]} columns as they were read
 * @param {Record<string, string>} given
 * @param {number} index
 * @param {string} role empty for none
 */
export function withRole(columns, given, index, role) {
  const next = { ...given };
  for (const [i, column] of columns.entries()) if (column.role) next[column.role] = i === index ? "" : `#${i + 1}`;
  // Latitude and longitude change places, or the file would be left without a position.
  const was = columns[index].role;
  if ([was, role].sort().join() === "lat,lon" && was) next[was] = next[role];
  if (role) next[role] = `#${index + 1}`;
  if (role === "position") Object.assign(next, { lat: "", lon: "" });
  if (role === "lat" || role === "lon") next.position = "";
  return next;
}

/**
 * The controls that correct how a trace is read.
 * @param {Reading} reading
 * @param {Options} options
 * @param {(change: Options) => void} correct
 */
export function optionFields({ columns = [] }, options, correct) {
  const rows = columns.map(({ name, sample, role = "" }, i) => {
    const title = name || `Column ${i + 1}`;
    const select = el(
      "select",
      {
        "aria-label": `Use of ${title}`,
        onchange: () => correct({ columns: withRole(columns, options.columns ?? {}, i, select.value) }),
      },
      Object.entries(roles).map(([value, text]) => el("option", { value, selected: value === role }, text)),
    );
    return el("tr", null, el("th", { scope: "row" }, title), el("td", null, sample), el("td", null, select));
  });
  const fields = [
    ...choices.map(({ key, label, options: values }) =>
      selectField({
        label,
        options: [["", "As detected"], ...values],
        value: options[key],
        onChange: (value) => correct({ [key]: value || undefined }),
      }),
    ),
    numberField({
      label: "Longest gap (min; 0: as suits)",
      value: (options.gapSeconds ?? 0) / 60,
      min: 0,
      max: 1e7,
      onCommit: (minutes) => correct({ gapSeconds: 60 * minutes }),
    }),
    numberField({
      label: "Rows without times (s apart)",
      value: options.intervalSeconds ?? 60,
      min: 0.001,
      max: 86_400,
      onCommit: (intervalSeconds) => correct({ intervalSeconds }),
    }),
  ];
  return [
    rows.length > 0 && el("table", { class: "table trace-columns" }, el("tbody", null, rows)),
    el(
      "div",
      { class: "columns" },
      fields.map(({ element }) => element),
    ),
    checkbox({
      label: "Positions are x and y in metres",
      checked: options.plane,
      onChange: (plane) => correct({ plane }),
    }).element,
    checkbox({
      label: "Leave out rows that cannot be read",
      checked: options.skipBadRows,
      onChange: (skipBadRows) => correct({ skipBadRows }),
    }).element,
  ];
}
