// Code generated from the Go package trace by go run ./scripts/types. DO NOT EDIT.

export type Column = {
  name: string;
  role?: string;
  sample: string;
};

export type Options = {
  columns?: Record<string, string>;
  dates?: "day-first" | "month-first";
  encoding?: string;
  gapSeconds?: number;
  intervalSeconds?: number;
  order?: "lat-lon" | "lon-lat";
  /** Positions are x and y in metres. */
  plane?: boolean;
  separator?: string;
  sheet?: string;
  skipBadRows?: boolean;
  /** The unit of times that are plain numbers. */
  unit?: "ns" | "us" | "ms" | "s" | "min" | "h" | "days";
};

export type Summary = {
  about: string;
  /** The users seen in each of a number of equal parts of the time. */
  activity: number[];
  dated: boolean;
  name: string;
  seconds: number;
  /** The first fix's time on the trace's own clock: since 1970 if dated. */
  startMs: number;
  /** It is a log of connections, whose positions are stations. */
  stations?: boolean;
  tickSeconds: number;
};
