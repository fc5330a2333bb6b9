// Code generated from the Go package mobility by go run ./scripts/types. DO NOT EDIT.

export type CompareArgs = {
  /** The algorithm of tick 0, and of the policy afresh. */
  choice: import("./runner.js").Choice;
  playback?: PlaybackArgs;
  settings: Settings;
  ticks: number;
};

export type Comparison = {
  runs: PolicyRun[];
};

export type CountArgs = {
  /** This is tick 0, so nothing is counted as a change. */
  start?: boolean;
};

export type Counts = {
  allocated: number;
  arrived: number;
  departed: number;
  dropped: number;
  forced: number;
  handovers: number;
  proven?: boolean;
  serversUsed: number;
  users: number;
};

export type LoadArgs = {
  /** As POST /api/v1/traces gives it. */
  packed: string;
};

export type LoadedTrace = {
  about: string;
  /** The users seen in each of a number of equal parts of the time. */
  activity: number[];
  dated: boolean;
  id: string;
  name: string;
  seconds: number;
  /** The first fix's time on the trace's own clock: since 1970 if dated. */
  startMs: number;
  /** It is a log of connections, whose positions are stations. */
  stations?: boolean;
  tickSeconds: number;
};

export type PlaybackArgs = {
  /** The users on the map are the scenario's own. The trace's get their demands from them. */
  own?: boolean;
  seconds: number;
  trace: string;
  withUsers?: boolean;
};

export type PolicyRun = {
  policy: "keep" | "afresh" | "fewest";
  samples: Sample[];
};

export type ReplayArgs = {
  /** The time does not follow from the last, so all users are put anew. */
  jump?: boolean;
  playback: PlaybackArgs;
  settings: Settings;
};

export type Sample = {
  allocated: number;
  arrived: number;
  departed: number;
  dropped: number;
  forced: number;
  handovers: number;
  proven?: boolean;
  seconds: number;
  serversUsed: number;
  tick: number;
  users: number;
};

export type SeriesArgs = {
  samples: Sample[];
};

export type Settings = {
  arrivals: number;
  model: string;
  seed: number;
  speed: number;
  stay: number;
  target?: import("../core/types.js").Position;
  tickSeconds: number;
};

export type TickArgs = {
  settings: Settings;
  tick: number;
};

declare global {
  interface Questions {
    "movement.compare": { args: CompareArgs; answer: Comparison };
    "movement.count": { args: CountArgs; answer: Counts };
    "movement.csv": { args: SeriesArgs; answer: string };
    "movement.load": { args: LoadArgs; answer: LoadedTrace };
    "movement.replay": { args: ReplayArgs; answer: import("./edit.js").Edit };
    "tick": { args: TickArgs; answer: import("./edit.js").Edit };
  }
}
