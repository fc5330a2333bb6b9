// Code generated from the Go package compare by go run ./scripts/types. DO NOT EDIT.

export type Entrant = {
  solver: string;
  timeLimitMs: number;
};

declare global {
  interface Questions {
    "compare.score": { args: Entrant; answer: import("./sim.js").Summary };
  }
}
