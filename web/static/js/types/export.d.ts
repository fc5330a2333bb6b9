// Code generated from the Go package export by go run ./scripts/types. DO NOT EDIT.

export type FileArgs = {
  format: string;
};

declare global {
  interface Questions {
    "export": { args: FileArgs; answer: string };
  }
}
