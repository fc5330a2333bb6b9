// Code generated from the Go package experiment by go run ./scripts/types. DO NOT EDIT.

export type Origin = {
  digest: string;
  own?: boolean;
  source: string;
  standIn: boolean;
  title?: string;
};

export type Plan = {
  name: string;
  reference?: string;
  repeats: number;
  scenario?: string;
  seed: number;
  settings?: Record<string, number>;
  solvers: string[];
  sweeps: Sweep[];
  timeLimit: string;
  version: number;
};

export type Recipe = {
  capacity: number;
  capacityFactor?: number;
  demands: string;
  keep?: Array<"radius" | "capacity" | "demand">;
  levels?: number[][];
  priceMax?: number;
  priceMin?: number;
  radiusMax: number;
  radiusMin: number;
  seed: number;
  serversPercent: number;
  spread: number;
  users: number;
};

export type Setting = {
  capacity: number;
  capacityFactor?: number;
  demands: string;
  from?: Record<string, string>;
  keep?: Array<"radius" | "capacity" | "demand">;
  levels?: number[][];
  maxPrice?: number;
  maxServers?: number;
  minimise?: Array<"servers" | "price" | "moves">;
  priceMax?: number;
  priceMin?: number;
  radiusMax: number;
  radiusMin: number;
  seed?: Record<string, never>;
  serve?: number;
  serversPercent: number;
  spread: number;
  users: number;
};

export type Sweep = {
  fixed: Setting;
  name: string;
  values: number[];
  vary: string;
};
