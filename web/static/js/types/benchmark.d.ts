// Code generated from the Go package benchmark by go run ./scripts/types. DO NOT EDIT.

export type Best = {
  allocated: number;
  maxAllocated: number;
  minServers: number;
  proven: boolean;
  provenBy?: string[];
  serversUsed: number;
};

export type Report = {
  families: Summary[];
  instances: Row[];
  solver: string;
  suite: string;
  summary: Summary;
  version: string;
  whole: boolean;
  worst: Row;
};

export type Row = {
  allocated: number;
  best: Best;
  error?: string;
  family: string;
  name: string;
  serversGap: number | null;
  serversUsed: number;
  solveMs: number;
  usersGap: number;
  verdict: "missing" | "illegal" | "worse" | "best-known" | "optimal" | "record" | "beats-proof";
};

export type Submission = {
  /** By the instances' names. */
  answers: Record<string, import("./exchange.js").Answer>;
  /** The name for the report. */
  solver?: string;
};

export type Summary = {
  beatsProofs: number;
  confirmed: number;
  failed: number;
  family: string;
  instances: number;
  optimal: number;
  optimalShare: number | null;
  proven: number;
  records: number;
  serversGap: number | null;
  solveMs: number | null;
  usersGap: number;
};
