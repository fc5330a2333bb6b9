// Code generated from the Go package lab by go run ./scripts/types. DO NOT EDIT.

export type Amounts = {
  ids: string[];
  oneOf: number[][];
};

export type Benchmark = {
  proven: boolean;
  served: number;
  servers: number;
};

export type Extra = {
  at: import("../core/types.js").Position;
  demand?: number[];
  id: string;
  like: string;
};

export type Goal = {
  formula?: string;
  kind: string;
  options?: Option[];
  question?: import("./sim.js").Question;
  target?: string;
  value?: number;
};

export type Kind = {
  group: string;
  input?: string;
  label: string;
  name: string;
  target?: string;
  value?: string;
};

export type Lab = {
  euaLab: number;
  id?: string;
  intro?: string;
  minutes?: number;
  notes?: string;
  rules: Rules;
  scenario: import("../core/types.js").Scenario;
  steps: Step[];
  summary?: string;
  title: string;
  variants?: Variants;
  walk?: Walk;
};

export type Notes = {
  notes: string;
  steps: StepNotes[];
  title: string;
};

export type Option = {
  reply?: string;
  right?: boolean;
  text: string;
};

export type Program = {
  answers?: Record<string, import("./exchange.js").Answer>;
  language: string;
  source: string;
};

export type Report = {
  done: number;
  goals: Verdict[];
  score: Score;
  steps: StepView[];
  unchecked?: boolean;
  walk?: WalkResult[];
};

export type Rules = {
  addServers?: boolean;
  addUsers?: boolean;
  algorithms: string[];
  capacity?: boolean;
  demand?: boolean;
  fixed?: string[];
  moveServers?: boolean;
  moveUsers?: boolean;
  price?: boolean;
  radius?: boolean;
  switchServers?: boolean;
  tools?: string[];
};

export type Score = {
  served: number;
  servers: number;
};

export type Sheet = {
  codes?: boolean;
  intro: string;
  rules: Rules;
  scenario: import("../core/types.js").Scenario;
  steps: number;
  title: string;
};

export type Standing = {
  algorithm: string;
  optimal: Benchmark;
  served: number;
  servers: number;
};

export type Step = {
  goals: Goal[];
  hints?: string[];
  lesson?: string;
  points?: number;
  text?: string;
  title: string;
  worked?: Worked;
};

export type StepNotes = {
  onMap: boolean;
  text: string;
  title: string;
  worked: string;
};

export type StepView = {
  hintCount?: number;
  hints?: string[];
  input?: string;
  labels?: string[];
  lesson?: string;
  options?: string[];
  text: string;
  title: string;
};

export type Variants = {
  amounts?: Amounts[];
  extras?: Extra[];
  jitter?: number;
  leaveOut?: number;
  require?: string[];
};

export type Verdict = {
  goal: string;
  met: boolean;
  now: string;
  wrong?: boolean;
};

export type Walk = {
  arrivals: number;
  model: string;
  seed: number;
  speed: number;
  stay: number;
  target?: import("../core/types.js").Position;
  tickSeconds: number;
  ticks: number;
};

export type WalkResult = {
  handovers: number;
  policy: string;
  served: number;
  servers: number;
};

export type Work = {
  answers: string[];
  choice: import("./runner.js").Choice;
  hints?: number[];
  program?: Program;
  scenario: import("../core/types.js").Scenario;
};

export type Worked = {
  algorithm?: string;
  answer?: string;
  capacity?: Record<string, number[]>;
  enabled?: Record<string, boolean>;
  moveUser?: Record<string, import("../core/types.js").Position>;
  place?: Record<string, string>;
  radius?: Record<string, number>;
  removeUsers?: string[];
  text?: string;
};

export type Workspace = {
  name?: string;
  report: Report;
  sheet: Sheet;
  work: Work;
};
