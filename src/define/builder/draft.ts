import { refuseHomePaths } from "../rules/home.js";
import { refuseStreamClash } from "../rules/interaction.js";
import { refuseRedirectClash } from "../rules/streams.js";
import type { Marks, StepSpec, Usage } from "../spec.js";
import { noteUsed } from "../unused.js";
import { getSpec } from "../values/parse.js";
import type { Expectation } from "./expectations.js";
import { INPUT_FIELDS, INPUT_KEYS, type Inputs, listInputPaths } from "./inputs.js";

/** What a builder has been told so far. */
export interface Draft extends StepSpec {
  readonly expectations: readonly Expectation[];
  readonly marks: Marks;
  /** `skip` was called, not `skipIf`: the test runs on no machine. */
  readonly neverRuns: boolean;
  /** `skipIf` was called, whatever its condition is on this machine. */
  readonly maySkip: boolean;
}

/** What one call does to a draft. `with` plays a preset's changes again, so a change holds its clash rules. */
export type Change = (draft: Draft) => Draft;

export interface BuilderSpec {
  readonly kind: "builder";
  readonly draft: Draft;
  readonly history: History;
  /** A builder from an earlier release of argvet has none. */
  readonly usage?: Usage;
}

/** The calls that made a draft, last first. It keeps no earlier draft alive. */
export interface History {
  readonly change: Change;
  readonly before: History | undefined;
}

export const NO_MARKS: { readonly [Mark in keyof Required<Marks>]: Marks[Mark] } = {
  locks: [],
  tags: [],
  requires: undefined,
  retries: undefined,
  skip: undefined,
  failing: undefined,
  only: undefined,
};

// Every key is present, so that all drafts share one shape and copy quickly.
export const EMPTY: Draft = {
  name: undefined,
  source: { file: "", line: 0, column: 0 },
  ...(Object.fromEntries(INPUT_KEYS.map((key) => [key, INPUT_FIELDS[key].empty])) as unknown as Inputs),
  expectations: [],
  marks: NO_MARKS,
  neverRuns: false,
  maySkip: false,
  allowed: undefined,
  usage: undefined,
};

export function getBuilderSpec(value: unknown): BuilderSpec | undefined {
  const spec = getSpec(value);
  return spec?.kind === "builder" ? (spec as BuilderSpec) : undefined;
}

export function apply(draft: Draft, change: Change): Draft {
  const next = change(draft);
  refuseStreamClash(draft, next);
  refuseRedirectClash(draft, next);
  if (next.inheritEnv) refuseHomePaths(listTestPaths(next));
  return next;
}

function listTestPaths(draft: Draft): string[] {
  return [
    ...listInputPaths(draft),
    ...draft.expectations.flatMap((expectation) => ("path" in expectation ? expectation.path : [])),
    ...(draft.ready && "file" in draft.ready ? [draft.ready.file] : []),
  ];
}

/** Gives the builder's spec, noting that something is being made from it. */
export function deriveFrom(spec: BuilderSpec): BuilderSpec {
  spec.usage?.markDerived();
  noteUsed(spec);
  return spec;
}
