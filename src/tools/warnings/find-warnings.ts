import { type WarningName, WARNINGS } from "../../define/rules/warnings.js";
import { listStaticSteps, type ProgramSpec, type StepSpec } from "../../define/spec.js";
import type { PlannedTest } from "../../plan/flatten.js";
import type { Problem } from "../../shared/errors.js";
import { findDecimalModes, findGlobPaths } from "./files.js";
import { findInexactNots, findMatchesOfAnything } from "./matchers.js";
import { findSameProgram, findSameTests } from "./same.js";
import { findPastedDashes, findShellWords } from "./words.js";

export interface Warning extends Problem {
  readonly name: WarningName;
}

/** Gives a sentence for each slip in a step. `program` is the one that the step runs. */
type FindSlips = (step: StepSpec, program: ProgramSpec) => readonly string[];

const IN_A_STEP: { readonly [Name in Exclude<WarningName, "same-test">]: FindSlips } = {
  "shell-word": findShellWords,
  "pasted-dash": findPastedDashes,
  "matches-anything": findMatchesOfAnything,
  "not-exact": findInexactNots,
  "glob-path": findGlobPaths,
  "decimal-mode": findDecimalModes,
  "same-program": findSameProgram,
};

/** The likely slips that no `allow` covers, in the order of the files. One that a table's rows share is given once. */
export function findWarnings(tests: readonly PlannedTest[]): Warning[] {
  const warnings = [
    ...tests.flatMap(findInSteps),
    ...findSameTests(tests).map((problem): Warning => ({ ...problem, name: "same-test" })),
  ];
  const distinct = new Map(warnings.map((warning) => [JSON.stringify(warning), warning]));
  return [...distinct.values()].sort(
    (a, b) => (a.file ?? "").localeCompare(b.file ?? "") || (a.line ?? 0) - (b.line ?? 0),
  );
}

function findInSteps({ spec, program }: PlannedTest): Warning[] {
  return listStaticSteps(spec).flatMap((step) =>
    WARNINGS.flatMap((name) => {
      if (name === "same-test" || step.allowed?.includes(name)) return [];
      const source = spec.kind === "test" ? spec.source : step.source;
      return IN_A_STEP[name](step, step.program ?? program).map((message) => ({ name, message, ...source }));
    }),
  );
}
