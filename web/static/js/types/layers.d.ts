// Code generated from the Go package layers by go run ./scripts/types. DO NOT EDIT.

export type Geometry = {
  coordinates: unknown;
  type: string;
};

export type LinkProperties = {
  server: string;
};

export type ServerProperties = {
  capacity: number[];
  enabled: boolean;
  load: number[];
  radius: number;
  users: number;
};

export type Update = {
  links: {
    features: {
      geometry: Geometry;
      id: string;
      properties: LinkProperties;
      type: string;
    }[];
    removed?: string[];
    type: string;
  };
  servers: {
    features: {
      geometry: Geometry;
      id: string;
      properties: ServerProperties;
      type: string;
    }[];
    removed?: string[];
    type: string;
  };
  users: {
    features: {
      geometry: Geometry;
      id: string;
      properties: UserProperties;
      type: string;
    }[];
    removed?: string[];
    type: string;
  };
};

export type UserProperties = {
  server?: string;
  status: "edge" | "cloud" | "uncovered";
};
