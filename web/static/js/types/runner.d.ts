// Code generated from the Go package runner by go run ./scripts/types. DO NOT EDIT.

export type Choice = {
  fewestMoves?: boolean;
  from?: Record<string, string>;
  keep?: boolean;
  maxPrice?: number;
  maxServers?: number;
  minimise?: Array<"servers" | "price" | "moves">;
  params?: Record<string, number>;
  seed: number;
  serve?: number;
  solver: string;
  timeLimitMs?: number;
};
