// Code generated from the Go package importer by go run ./scripts/types. DO NOT EDIT.

export type Cure = {
  column?: number;
  label: string;
  option: "order" | "columns" | "skipBadRows" | "plane" | "merge";
  value?: string;
};

export type Note = {
  cures?: Cure[];
  text: string;
  warning?: boolean;
};
