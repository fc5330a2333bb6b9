// Code generated from the Go package generate by go run ./scripts/types. DO NOT EDIT.

export type Preset = {
  id: string;
  label: string;
};

export type Recipe = {
  capacity: number;
  demands: string;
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
