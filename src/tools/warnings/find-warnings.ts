import type { WarningName } from "../../define/rules/warnings.js";
import { listStaticSteps, type SuiteSpec } from "../../define/spec.js";
import { flatten, type PlannedTest } from "../../plan/flatten.js";
import type { Problem } from "../../shared/errors.js";
import { findExitCodes, findTimeLimits } from "./checks/ends.js";
import { findLineEnds } from "./checks/line-ends.js";
import { findInexactNots, findMatchesOfAnything } from "./checks/matchers.js";
import { findSuspectRegExps } from "./checks/regexps.js";
import { findWrongMatchers } from "./checks/wrong-matcher.js";
import { findDecimalModes, findGlobPaths } from "./inputs/files.js";
import { findInteractions } from "./inputs/interaction.js";
import { findInterpolations } from "./inputs/interpolation.js";
import { findWrongPaths } from "./inputs/paths.js";
import { findProgramNames } from "./inputs/program-name.js";
import { findIdleInputs } from "./inputs/scripts.js";
import { findPastedDashes, findShellWords } from "./inputs/words.js";
import { findEmptyGroups, findOnly } from "./members.js";
import { findSameProgram, findSameTests, findSharedSnapshots } from "./same.js";
import { findInSource } from "./source/find-in-source.js";
import type { FindSlips } from "./step.js";

export interface Warning extends Problem {
  readonly name: WarningName;
}

type StepWarning = Exclude<WarningName, "same-test" | "empty-group" | "only">;

const IN_A_STEP: { readonly [Name in StepWarning]: FindSlips } = {
  "shell-word": findShellWords,
  "pasted-dash": findPastedDashes,
  "matches-anything": findMatchesOfAnything,
  "not-exact": findInexactNots,
  "glob-path": findGlobPaths,
  "decimal-mode": findDecimalModes,
  "same-program": findSameProgram,
  interpolation: findInterpolations,
  "program-name": findProgramNames,
  "wrong-path": findWrongPaths,
  "wrong-matcher": findWrongMatchers,
  "suspect-regexp": findSuspectRegExps,
  "line-end": findLineEnds,
  "exit-code": findExitCodes,
  "time-limit": findTimeLimits,
  "no-effect": findIdleInputs,
  interaction: findInteractions,
};

/**
 * The likely slips that no `allow` covers, in the order of the files. One that a table's rows share is given once.
 * `sources` are the user's files that were loaded.
 */
export function findWarnings(suites: readonly SuiteSpec[], sources: readonly string[]): Warning[] {
  const tests = flatten(suites);
  const named = (name: WarningName, problems: readonly Problem[]): Warning[] =>
    problems.map((problem) => ({ ...problem, name }));
  const warnings = [
    ...tests.flatMap(findInSteps),
    ...named("same-test", findSameTests(tests)),
    ...named("wrong-matcher", findSharedSnapshots(tests)),
    ...named("only", findOnly(tests)),
    ...named("empty-group", suites.flatMap(findEmptyGroups)),
    ...sources.filter((file) => /\.[cm]?[jt]sx?$/.test(file)).flatMap(findInSource),
  ];
  const distinct = new Map(warnings.map((warning) => [JSON.stringify(warning), warning]));
  return [...distinct.values()].sort(
    (a, b) => (a.file ?? "").localeCompare(b.file ?? "") || (a.line ?? 0) - (b.line ?? 0),
  );
}

function findInSteps(test: PlannedTest): Warning[] {
  const { spec, program } = test;
  return listStaticSteps(spec).flatMap((step) =>
    (Object.keys(IN_A_STEP) as StepWarning[]).flatMap((name) => {
      if (step.allowed?.includes(name)) return [];
      const source = spec.kind === "test" ? spec.source : step.source;
      const messages = IN_A_STEP[name](step, step.program ?? program, test);
      return messages.map((message) => ({ name, message, ...source }));
    }),
  );
}
