// Code generated from the Go package report by go run ./scripts/types. DO NOT EDIT.

export type Cell = {
  estimates: import("./stats.js").Estimate[];
  failed: number;
  finished?: number;
  runs: number;
  x: number;
};

export type Curve = {
  cells: Cell[];
  label: string;
  look: number;
  solver: string;
};

export type Entry = {
  aside?: string;
  strong?: boolean;
  text: string;
};

export type Failure = {
  count: number;
  error: string;
  row: number;
  solver: string;
};

export type Grid = {
  header: string[];
  note: string;
  rows: Entry[][];
  title: string;
};

export type Metric = {
  better: number;
  label: string;
  log: boolean;
  name: string;
};

export type Sweep = {
  curves: Curve[];
  fixed: import("./experiment.js").Setting;
  held: string;
  metrics: Metric[];
  name: string;
  values: number[];
  vary: string;
  xLabel: string;
};
