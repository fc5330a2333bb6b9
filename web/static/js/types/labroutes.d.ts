// Code generated from the Go package labroutes by go run ./scripts/types. DO NOT EDIT.

export type Added = {
  lab: number;
};

export type Extension = {
  /** Absent for the lab's own closing time. */
  closes?: string;
};

export type LabRequest = {
  /** For a check: the steps passed so far. */
  done: number;
  /** A built-in lab. */
  id: string;
  /** Those of the classes that the sender teaches. */
  keys: string[];
  /** A lab file, in place of an id. */
  lab: unknown;
  /** For a new class: its name, if it is a course. */
  name: string;
  /** For a lab that is set in a class. */
  terms: import("./classroom.js").Terms;
  /** For a check. */
  work: import("./lab.js").Work;
};

export type Listing = {
  id: string;
  title: string;
  /** Students' draws differ in their scenario. */
  varies: boolean;
};

export type Marking = {
  /** The answer that the teacher read. If the student has revised it, it needs marking again. */
  answer: string;
  comment: string;
  /** Null for a comment alone. */
  points: number | null;
  /** From 1. */
  step: number;
};

export type Waiver = {
  /** From 1. */
  step: number;
};
