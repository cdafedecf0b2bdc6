import type { Source } from "../../shared/source.js";
import { withoutHomeClash } from "../rules/home.js";
import type { ExpectationSpec, Marks, StepSpec } from "../spec.js";
import { getSpec } from "../values/parse.js";

/** What a builder has been told so far. */
export interface Draft extends StepSpec {
  /** `shown` gives an expectation as a built test shows it. */
  readonly expectations: readonly (ExpectationSpec & { readonly shown: () => object })[];
  readonly marks: Marks;
  /** `skip` was called, not `skipIf`: the test runs on no machine. */
  readonly neverRuns: boolean;
}

/** What one call does to a draft. `with` plays a preset's changes again, so a change holds its clash rules. */
export type Change = (draft: Draft) => Draft;

/** Checks and copies a call's arguments. `here` is costly, and is for those that need the caller's place. */
export type Method = (here: () => Source, ...args: unknown[]) => Change;

export type Methods = { readonly [name: string]: Method };

export interface BuilderSpec {
  readonly kind: "builder";
  readonly draft: Draft;
  readonly history: History;
}

/** The calls that made a draft, last first. It keeps no earlier draft alive. */
export interface History {
  readonly change: Change;
  readonly before: History | undefined;
}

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

export function getBuilderSpec(value: unknown): BuilderSpec | undefined {
  const spec = getSpec(value);
  return spec?.kind === "builder" ? (spec as BuilderSpec) : undefined;
}

export function apply(draft: Draft, change: Change): Draft {
  return withoutHomeClash(change(draft));
}
