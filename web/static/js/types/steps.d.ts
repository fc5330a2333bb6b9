// Code generated from the Go package steps by go run ./scripts/types. DO NOT EDIT.

export type Candidate = {
  id: string;
  inUse: boolean;
  room: number;
  short?: string;
};

export type Line = {
  depth: number;
  paper: string;
  text: string;
};

export type Step = {
  allocated: number;
  candidates: Candidate[];
  line: number;
  more: number;
  reason: string;
  server?: string;
  serversUsed: number;
  step: number;
  user?: string;
};

export type Trace = {
  lines: Line[];
  servers: string[];
  users: string[];
};

export type Which = {
  step: number;
};

declare global {
  interface Questions {
    "steps.all": { args: Record<string, never>; answer: Trace };
    "steps.at": { args: Which; answer: Step };
  }
}
