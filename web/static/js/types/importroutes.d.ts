// Code generated from the Go package importroutes by go run ./scripts/types. DO NOT EDIT.

export type Answer = {
  apart?: boolean;
  error?: string;
  files?: Array<import("./importer.js").Report | null>;
  notes?: import("./importer.js").Note[];
  scenario?: import("../core/types.js").Scenario;
};

export type Form = {
  file: Array<string | null>;
  options: Options;
};

export type Options = {
  files: import("./importer.js").Options[];
  seed: number;
};
