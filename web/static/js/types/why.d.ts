// Code generated from the Go package why by go run ./scripts/types. DO NOT EDIT.

export type Covering = {
  id: string;
  metres: number;
  short?: string;
  users: number;
};

export type Load = {
  binds: boolean;
  blocks: number;
  capacity: number;
  resource: string;
  used: number;
};

export type ServerAnswer = {
  detail?: string;
  headline: string;
  loads: Load[];
  more: number;
  users: string[];
};

export type Subject = {
  id: string;
};

export type UserAnswer = {
  covering: Covering[];
  detail?: string;
  headline: string;
  more: number;
  nearest?: string;
  server?: string;
  step?: number;
};

declare global {
  interface Questions {
    "why.server": { args: Subject; answer: ServerAnswer };
    "why.user": { args: Subject; answer: UserAnswer };
  }
}
