import { refuse } from "../mistake.js";
import { refuseIncomplete, refuseNoExpectation } from "../rules/complete.js";
import { NO_NAME } from "../rules/names.js";
import type { TestSpec } from "../spec.js";
import type { Stated } from "../state.js";
import { toPublicData, toPublicWord } from "../values/places.js";
import { seal } from "../values/seal.js";
import type { Data, InDir } from "../values/spec.js";
import type { BuilderSpec, Draft } from "./draft.js";

/**
 * A finished test, deeply frozen, as `build()` gives it. Its parts keep their literal types.
 *
 * @example
 * ```ts
 * import { test, type Test } from "argvet";
 *
 * const built: Test = test("greets").expectStdout("hi\n").build();
 * built.expectations; // [{ stdout: "hi\n" }]
 * ```
 */
export interface Test<
  out Name extends string = string,
  /** @ts-ignore `ShownWord` hides the variance. */
  out Args extends readonly unknown[] = readonly unknown[],
  out Stdin = Data | undefined,
  out Expected extends readonly unknown[] = readonly object[],
  out Facts = unknown,
> extends Stated<Name, Args, Stdin, Expected, Facts> {
  readonly name: Name;
  /** A file URL has become its path. */
  readonly args: { readonly [At in keyof Args]: ShownWord<Args[At]> };
  /** Bytes are a copy, as they cannot be frozen. */
  readonly stdin: Stdin;
  /** The expectations in the order of the calls, each under its subject: `{ stdout: "hi\n" }`, `{ exit: 2 }`. */
  readonly expectations: { readonly [At in keyof Expected]: Readonly<Expected[At]> };
  /** Where the test is named: an absolute path, and a line from 1. */
  readonly file: string;
  readonly line: number;
}

type ShownWord<Word> = unknown extends Word
  ? string | InDir
  : Word extends { unchecked: infer Inner }
    ? Inner extends string | InDir
      ? Inner
      : string
    : Word extends string | InDir
      ? Word
      : string;

export function buildTest(spec: BuilderSpec): Test {
  const { args, stdin, expectations, source } = spec.draft;
  const fields = {
    name: toTestSpec(spec.draft).name,
    args: Object.freeze(args.map(({ word }) => toPublicWord(word))),
    stdin: stdin === undefined ? undefined : toPublicData(stdin),
    expectations: Object.freeze(expectations.map(({ show }) => Object.freeze(show()))),
  };
  // The place is not enumerable, so that two tests which say the same are equal wherever they are written.
  const placed = Object.defineProperties(
    { ...fields, file: source.file, line: source.line },
    { file: { enumerable: false }, line: { enumerable: false } },
  );
  return seal(placed, spec);
}

export function toTestSpec(draft: Draft): TestSpec & Pick<Draft, "neverRuns"> {
  const { name, source, marks, neverRuns, maySkip } = draft;
  refuseNoExpectation(draft);
  if (name === undefined) refuse(NO_NAME);
  refuseIncomplete(draft);
  return { kind: "test", name, source, marks, neverRuns, maySkip, step: draft };
}
