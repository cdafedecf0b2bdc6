import type { Source } from "../../shared/source.js";

/** The run-time side of a builder's method: it checks and copies the call's arguments. */
export interface Method<Result> {
  /** `here` finds the caller's place, which is costly. */
  (here: () => Source, ...args: unknown[]): Result;
  /** How many arguments it takes, where a rest parameter keeps its `length` from showing it. */
  readonly most?: number;
}

export function variadic<Result>(method: Method<Result>, most: number = Infinity): Method<Result> {
  return Object.assign(method, { most });
}
