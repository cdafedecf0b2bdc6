import type { Source } from "./source.js";
import type { Marks, StepSpec } from "./spec.js";

/** What a builder has been told so far. */
export interface Draft extends StepSpec {
  readonly marks: Marks;
  /** `skip` was called, not `skipIf`: the test runs on no machine. */
  readonly neverRuns: boolean;
}

/** What one call does to a draft. `with` plays a preset's changes again, so a change holds its clash rules. */
export type Change = (draft: Draft) => Draft;

/** Checks and copies a call's arguments. `here` is costly, and is for those that need the caller's place. */
export type Method = (here: () => Source, ...args: unknown[]) => Change;

export type Methods = { readonly [name: string]: Method };

export const NO_MARKS: Marks = { locks: [], tags: [] };

// Every key is present, so that all drafts share one shape and copy quickly.
export const EMPTY: Draft = {
  name: undefined,
  source: { file: "", line: 0, column: 0 },
  program: undefined,
  args: [],
  stdin: undefined,
  env: {},
  inheritEnv: false,
  files: {},
  fixtures: [],
  cwd: undefined,
  timeout: undefined,
  stubs: {},
  dialogue: undefined,
  terminal: undefined,
  expectations: [],
  marks: NO_MARKS,
  neverRuns: false,
};
