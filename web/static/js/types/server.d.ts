// Code generated from the Go package server by go run ./scripts/types. DO NOT EDIT.

export type Health = {
  status: "ok";
};
