// Code generated from the Go package planning by go run ./scripts/types. DO NOT EDIT.

export type Candidate = {
  capacity?: number[];
  name?: string;
  position: import("../core/types.js").Position;
  price?: number;
  radius?: number;
};

export type ChosenSite = {
  stacked?: boolean;
  title: string;
  users: number;
};

export type CurveFormat = {
  format: string;
};

export type CurveQuestion = {
  by: "servers" | "price" | "moves";
  timeLimitMs: number;
};

export type Growth = {
  percent: number | null;
  radius: boolean;
  resource: number | null;
};

export type Option = {
  after: Score;
  atLeast?: boolean;
  change: Score;
  edit: import("./edit.js").Edit;
  title: string;
  unproven?: boolean;
};

export type Ranking = {
  before: Score;
  candidates: number;
  caveats: string[];
  label: string;
  method: string;
  options: Option[];
  solver: string;
  tried: number;
};

export type Score = {
  allocated: number;
  serversUsed: number;
};

export type Served = {
  allocated: number;
  maxAllocated: number;
};

export type SitePlan = {
  candidates: import("../core/types.js").Position[];
  edit: import("./edit.js").Edit;
  method: string;
  minPrice?: number;
  price: number;
  proven: boolean;
  sites: ChosenSite[];
  users: number;
  with: Served;
  without: Served;
};

export type Siting = {
  capacity?: number[];
  count: number | null;
  price?: number;
  radius?: number;
  sites: Candidate[];
  timeLimitMs: number;
  users: string[];
};

export type Size = {
  capacity?: number[];
  price?: number;
  radius?: number;
};

declare global {
  interface Questions {
    "advice.outage": { args: Record<string, never>; answer: Ranking };
    "advice.site": { args: Record<string, never>; answer: Ranking };
    "advice.upgrade": { args: Growth; answer: Ranking };
    "planning.curve": { args: CurveQuestion; answer: import("./frontier.js").Curve };
    "planning.curveFile": { args: CurveFormat; answer: string };
    "planning.sites": { args: Siting; answer: SitePlan };
    "planning.typical": { args: Record<string, never>; answer: Size };
  }
}
