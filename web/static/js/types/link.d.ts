// Code generated from the Go package link by go run ./scripts/types. DO NOT EDIT.

export type Content = {
  scenario: import("../core/types.js").Scenario;
  state?: unknown;
};
