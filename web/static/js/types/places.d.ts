// Code generated from the Go package places by go run ./scripts/types. DO NOT EDIT.

export type Place = {
  lat: number;
  lon: number;
  name: string;
};
