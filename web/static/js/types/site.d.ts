// Code generated from the Go package site by go run ./scripts/types. DO NOT EDIT.

export type Boot = {
  algorithms: import("./algorithms.js").Algorithm[];
  demandSets: string[];
  levels: number[][];
  /** Empty if the server listens on loopback only. */
  networkUrl: string;
  placeSearch: boolean;
  presets: import("./generate.js").Preset[];
  /** Empty unless there is a proxy. */
  publicUrl: string;
  recipe: import("./generate.js").Recipe;
  source: string;
  standIn: boolean;
  /** Empty for no basemap. */
  tileUrl: string;
};
