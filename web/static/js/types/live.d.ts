// Code generated from the Go package live by go run ./scripts/types. DO NOT EDIT.

export type Request = {
  allocation?: Array<number | null>;
  args: unknown;
  call?: number;
  choice: import("./runner.js").Choice | null;
  edit: import("./edit.js").Edit | null;
  error?: string;
  id?: number;
  progress: boolean;
  question: string;
  rev?: number;
  scenario: import("../core/types.js").Scenario | null;
  solveMs?: number;
  type: string;
};

export type ResultMessage = {
  done: boolean;
  error?: string;
  id?: number;
  layers?: import("./layers.js").Update;
  objective?: import("./sim.js").Objective;
  proof?: import("./sim.js").Proof;
  rev?: number;
  solver?: string;
  stats?: import("./sim.js").Stats;
  type: string;
  violation?: Violation;
};

export type Violation = {
  server?: string;
  user: string;
};
