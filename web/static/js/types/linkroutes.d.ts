// Code generated from the Go package linkroutes by go run ./scripts/types. DO NOT EDIT.

export type SelfContainedLink = {
  fragment: string;
  url: string;
};

export type ShortLink = {
  id: string;
  url: string;
};
