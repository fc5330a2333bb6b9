// Code generated from the Go package experimentroutes by go run ./scripts/types. DO NOT EDIT.

export type Checked = {
  caveat?: string;
  instances: number;
  /** How long it takes if every run that can use up the time limit does. */
  longestSeconds: number;
  plan: import("./experiment.js").Plan;
  runs: number;
  timeLimitSeconds: number;
};

export type Row = {
  error?: string;
  /** The path that opens the run on the map. */
  map: string;
  objective?: import("./sim.js").Objective;
  proof?: import("./sim.js").Proof;
  repeat?: number;
  row: number;
  solver?: string;
  stats?: import("./sim.js").Stats;
  sweep?: string;
  x?: number;
};

export type Status = {
  dataset: import("./experiment.js").Origin;
  done: number;
  failures?: import("./report.js").Failure[];
  grids?: Record<string, import("./report.js").Grid[]>;
  /** Why it stopped, if nobody asked it to. */
  halted?: string;
  id: string;
  plan: import("./experiment.js").Plan;
  runs: number;
  /** The id of the stored scenario that it draws from. */
  scenario?: string;
  secondsLeft?: number;
  state: "running" | "stopped" | "done";
  sweeps?: import("./report.js").Sweep[];
};

export type SweepFile = {
  fixed: import("./experiment.js").Setting;
  name: string;
  reference?: string;
  repeats: number;
  scenario?: string;
  seed: number;
  settings?: Record<string, number>;
  solvers: string[];
  sweeps: import("./experiment.js").Sweep[];
  timeLimit: string;
  values: number[];
  vary: string;
  version: number;
};
