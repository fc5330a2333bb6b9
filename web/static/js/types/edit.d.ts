// Code generated from the Go package edit by go run ./scripts/types. DO NOT EDIT.

export type Edit = {
  servers?: {
    move?: Move[];
    put?: {
      feature: import("../core/types.js").Server;
      index?: number;
    }[];
    remove?: string[];
  };
  users?: {
    move?: Move[];
    put?: {
      feature: import("../core/types.js").User;
      index?: number;
    }[];
    remove?: string[];
  };
};

export type Move = {
  id: string;
  to: import("../core/types.js").Position;
};
