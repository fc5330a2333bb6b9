// Code generated from the Go package advice by go run ./scripts/types. DO NOT EDIT.

export type Answer = {
  before: Score;
  candidates: number;
  caveats: string[];
  label: string;
  method: string;
  options: Option[];
  solver: string;
  tried: number;
};

export type Growth = {
  percent: number | null;
  radius: boolean;
  resource: number | null;
};

export type Option = {
  after: Score;
  edit: import("./edit.js").Edit;
  title: string;
  unproven?: boolean;
};

export type Score = {
  allocated: number;
  serversUsed: number;
};

declare global {
  interface Questions {
    "advice.outage": { args: Record<string, never>; answer: Answer };
    "advice.site": { args: Record<string, never>; answer: Answer };
    "advice.upgrade": { args: Growth; answer: Answer };
  }
}
