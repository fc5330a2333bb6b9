// Code generated from the Go package exchange by go run ./scripts/types. DO NOT EDIT.

export type Answer = {
  allocation?: Array<number | null>;
  error?: string;
  solveMs?: number;
};

export type Problem = {
  capacity: number[][];
  covering: number[][];
  demand: number[][];
  radius: number[];
  resources: string[];
  seed: number;
  serverIds: string[];
  serverPositions: number[][];
  timeLimitMs: number;
  userIds: string[];
  userPositions: number[][];
};
