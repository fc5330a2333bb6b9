// Code generated from the Go package benchmarkroutes by go run ./scripts/types. DO NOT EDIT.

export type Instance = {
  best: import("./benchmark.js").Best;
  family: string;
  name: string;
};

export type Standing = {
  families: import("./benchmark.js").Summary[];
  solver: string;
  summary: import("./benchmark.js").Summary;
  worst: import("./benchmark.js").Row;
};

export type Standings = {
  /** How many instances it has answered. */
  done: number;
  /** The algorithm at work. Empty once all are scored. */
  running: string;
  scores: Standing[];
  searchMs: number;
};
