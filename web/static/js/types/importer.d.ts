// Code generated from the Go package importer by go run ./scripts/types. DO NOT EDIT.

export type Column = {
  name: string;
  role: string;
};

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

export type Options = {
  columns: Record<string, string>;
  encoding: string;
  fill: boolean;
  header: number | null;
  keepColumns: boolean;
  kind: string;
  merge: boolean;
  order: string;
  plane: boolean;
  separator: string;
  sheet: string;
  skipBadRows: boolean;
};

export type Problem = {
  cures?: Cure[];
  message: string;
};

export type Report = {
  columns?: Column[];
  format?: string;
  header: number;
  kind?: string;
  movement?: boolean;
  name: string;
  notes?: Note[];
  plane?: boolean;
  problem?: Problem;
  sample?: Sample[];
  separator?: string;
  servers: number;
  sheet?: string;
  sheets?: string[];
  users: number;
};

export type Sample = {
  cells: string[];
  line: number;
};
