// Code generated from the Go package classroom by go run ./scripts/types. DO NOT EDIT.

export type Application = {
  fullName?: string;
  invite?: string;
  nickname: string;
  /** A student number or an email address. */
  studentId?: string;
};

export type Change = {
  hideNames?: boolean;
  locked?: boolean;
  name?: string;
  paused?: boolean;
};

export type Entry = {
  active: string;
  best: import("./lab.js").Standing | null;
  done: number;
  extension?: string;
  late: boolean;
  name: string;
  number: number;
  online: boolean;
  started: boolean;
  unmarked: number;
  wrong: number;
};

export type Identity = {
  fullName?: string;
  /** A student number or an email address. */
  studentId?: string;
};

export type LabStatus = {
  /** Steps that are passed after this are late. */
  closes?: string;
  comments: number;
  done: number;
  /** The percentage of a step's points that each hint costs. */
  hintCost?: number;
  late: boolean;
  /** The same for passing the step late. */
  lateCost?: number;
  number: number;
  opens?: string;
  outOf: number;
  points: number;
  started: boolean;
  state: "scheduled" | "open" | "closed";
  steps: number;
  title: string;
  unmarked: number;
  variants?: boolean;
  varies: boolean;
  /** The same for each different wrong answer. */
  wrongCost?: number;
};

export type Leader = {
  name: string;
  rank: number;
  served: number;
  servers: number;
  you?: boolean;
};

export type Mark = {
  /** The answer that the teacher read. If the student has revised it, it needs marking again. */
  answer: string;
  comment: string;
  /** Null for a comment alone. */
  points: number | null;
};

export type Marks = {
  byStep: StepMarks[];
  /** Steps that are passed after this are late. */
  closes?: string;
  comments: number;
  done: number;
  /** The percentage of a step's points that each hint costs. */
  hintCost?: number;
  late: boolean;
  /** The same for passing the step late. */
  lateCost?: number;
  number: number;
  opens?: string;
  outOf: number;
  points: number;
  stamp: string;
  started: boolean;
  state: "scheduled" | "open" | "closed";
  steps: number;
  title: string;
  unmarked: number;
  variants?: boolean;
  varies: boolean;
  /** The same for each different wrong answer. */
  wrongCost?: number;
};

export type Mistake = {
  answer: string;
  students: number;
};

export type Outline = {
  /** Steps that are passed after this are late. */
  closes?: string;
  /** The percentage of a step's points that each hint costs. */
  hintCost?: number;
  /** The same for passing the step late. */
  lateCost?: number;
  number: number;
  opens?: string;
  outOf: number;
  state: "scheduled" | "open" | "closed";
  steps: number;
  title: string;
  variants?: boolean;
  varies: boolean;
  /** The same for each different wrong answer. */
  wrongCost?: number;
};

export type Overview = {
  fullName?: string;
  labs: LabStatus[];
  listed: boolean;
  name: string;
  nickname: string;
  /** A student number or an email address. */
  studentId?: string;
};

export type Pass = {
  code: string;
  key: string;
};

export type Receipt = {
  done: number;
  goals: import("./lab.js").Verdict[];
  marks: Marks;
  score: import("./lab.js").Score;
  steps: import("./lab.js").StepView[];
  unchecked?: boolean;
  walk?: import("./lab.js").WalkResult[];
};

export type Register = {
  absent: Identity[];
  /** Canvas, Moodle or CSV; empty if none is loaded. */
  gradebook: string;
  labs: Outline[];
  students: RegisterEntry[];
};

export type RegisterEntry = {
  contested: boolean;
  fullName?: string;
  listed?: Identity;
  nickname: string;
  number: number;
  /** A student number or an email address. */
  studentId?: string;
  totals: Total[];
};

export type Roster = {
  code: string;
  hideNames: boolean;
  invite: string;
  /** The number of the lab that the rest is about. */
  lab: number;
  labs: Outline[];
  /** Present in a lab where students write an algorithm. */
  leaders?: Leader[];
  locked: boolean;
  /** The course's name, or empty. */
  name: string;
  paused: boolean;
  steps: string[];
  students: Entry[];
  title: string;
};

export type Status = {
  paused: boolean;
  /** Changes with the work, its marks or the lab, such as after a save on another device. */
  stamp: string;
};

export type StepAnalysis = {
  firstTry: number;
  hinted: number;
  hints: number;
  marked: boolean;
  /** The commonest first. */
  mistakes: Mistake[];
  passed: number;
  reached: number;
  seconds?: number;
  title: string;
  /** The teacher has passed the step for everyone. */
  waived: boolean;
  wrong: number;
};

export type StepMarks = {
  answer?: string;
  comment?: string;
  hints?: number;
  late?: boolean;
  outOf: number;
  /** Absent until the step is passed and, if it is written, marked. */
  points?: number;
  unmarked?: boolean;
  waived?: boolean;
  wrong?: number;
};

export type Submission = {
  answers: string[];
  choice: import("./runner.js").Choice;
  /** In place of the scenario: its difference from the sheet's. */
  edit?: import("./edit.js").Edit;
  hints?: number[];
  program?: import("./lab.js").Program;
  scenario: import("../core/types.js").Scenario;
};

export type Terms = {
  /** Steps that are passed after this are late. */
  closes?: string;
  /** The percentage of a step's points that each hint costs. */
  hintCost?: number;
  /** The same for passing the step late. */
  lateCost?: number;
  opens?: string;
  variants?: boolean;
  /** The same for each different wrong answer. */
  wrongCost?: number;
};

export type Total = {
  comments: number;
  done: number;
  late: boolean;
  points: number;
  started: boolean;
  unmarked: number;
};

export type Workspace = {
  marks: Marks;
  name?: string;
  report: import("./lab.js").Report;
  sheet: import("./lab.js").Sheet;
  work: import("./lab.js").Work;
};

export type WrittenAnswer = {
  answer: string;
  late: boolean;
  mark?: Mark;
  name: string;
  student: number;
  waived: boolean;
};

export type WrittenStep = {
  answers: WrittenAnswer[];
  model: string;
  outOf: number;
  /** From 1. */
  step: number;
  text: string;
  title: string;
};
