// Code generated from the Go package traceroutes by go run ./scripts/types. DO NOT EDIT.

export type Form = {
  /** Tables, logs, GPX or zip archives of them. A file without ids is one user, named after it. */
  file: string[];
  options?: import("./trace.js").Options;
  /** The servers that the trace is meant for. */
  scenario?: import("../core/types.js").Scenario;
};

export type Reading = {
  columns?: import("./trace.js").Column[];
  /** About what share of the fixes the given scenario's servers cover. Absent if only one of the two is on a plane. */
  covered?: number;
  cures?: import("./importer.js").Cure[];
  error?: string;
  notes?: import("./importer.js").Note[];
  /** The order of the coordinates, if no name told it. */
  order?: string;
  /** The trace as the question movement.load and a link's state take it. */
  packed?: string;
  /** A scenario to play it on: a log's stations, or made-up servers where the fixes are. */
  servers?: import("../core/types.js").Scenario;
  summary?: import("./trace.js").Summary;
};
