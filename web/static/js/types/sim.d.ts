// Code generated from the Go package sim by go run ./scripts/types. DO NOT EDIT.

export type Objective = {
  bound: number;
  finished: boolean;
  value: number;
};

export type Proof = {
  maxAllocated: number;
  minMoves?: number;
  minPrice?: number;
  minServers: number;
  optimal: boolean;
};

export type Question = {
  from?: Record<string, string>;
  maxPrice?: number;
  maxServers?: number;
  minimise?: Array<"servers" | "price" | "moves">;
  serve?: number;
};

export type Result = {
  /** Each user's server by id; null is the cloud. */
  assignment: Record<string, string | null>;
  objective?: Objective;
  proof?: Proof;
  solver: string;
  stats: Stats;
};

export type Stats = {
  allocated: number;
  moves?: number;
  price?: number;
  servers: number;
  serversUsed: number;
  solveMs: number;
  users: number;
  usersPerServer: number;
};

export type Summary = {
  objective?: Objective;
  proof?: Proof;
  solver: string;
  stats: Stats;
};
