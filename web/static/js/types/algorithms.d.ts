// Code generated from the Go package algorithms by go run ./scripts/types. DO NOT EDIT.

export type Algorithm = {
  about: string;
  caps?: boolean;
  label: string;
  name: string;
  pace: "instant" | "long" | "external";
  params?: Param[];
  seeded: boolean;
};

export type Param = {
  above: number;
  below: number;
  default: number;
  label: string;
  name: string;
};
