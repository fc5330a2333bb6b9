// Code generated from the Go package mobility by go run ./scripts/types. DO NOT EDIT.

export type Settings = {
  arrivals: number;
  model: string;
  seed: number;
  speed: number;
  stay: number;
  target?: import("../core/types.js").Position;
  tickSeconds: number;
};

export type TickArgs = {
  settings: Settings;
  tick: number;
};

declare global {
  interface Questions {
    "tick": { args: TickArgs; answer: import("./edit.js").Edit };
  }
}
