// Code generated from the Go package hand by go run ./scripts/types. DO NOT EDIT.

export type Lapses = {
  count: number;
  first?: string;
};

export type Move = {
  server: string;
  user: string;
};

export type Verdict = {
  refusal?: string;
};

declare global {
  interface Questions {
    "hand.check": { args: Move; answer: Verdict };
    "hand.lapsed": { args: Record<string, never>; answer: Lapses };
  }
}
