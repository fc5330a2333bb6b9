// Code generated from the Go package frontier by go run ./scripts/types. DO NOT EDIT.

export type Curve = {
  by: "servers" | "price" | "moves";
  maxAllocated: number;
  mcf: Reference;
  points: Point[];
  proven: boolean;
  solveMs: number;
  source?: string;
  users: number;
};

export type Point = {
  allocated: number;
  cap: number;
  cost: number;
  maxAllocated: number;
  serversUsed: number;
};

export type Reference = {
  allocated: number;
  cost: number;
};
