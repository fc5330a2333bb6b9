// Code generated from the Go package placeroutes by go run ./scripts/types. DO NOT EDIT.

export type Scattering = {
  /** West, south, east and north, in degrees. Across the date line, west is the larger. */
  bounds: number[];
  capacity: number;
  demands: string;
  levels?: number[][];
  priceMax?: number;
  priceMin?: number;
  radiusMax: number;
  radiusMin: number;
  seed: number;
  servers: number;
  serversPercent: number;
  spread: number;
  users: number;
};
