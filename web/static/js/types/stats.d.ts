// Code generated from the Go package stats by go run ./scripts/types. DO NOT EDIT.

export type Estimate = {
  margin?: number;
  mean: number;
};
