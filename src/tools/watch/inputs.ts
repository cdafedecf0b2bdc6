import { delimiter, isAbsolute, resolve } from "node:path";
import type { ProgramSpec, StepSpec } from "../../define/spec.js";
import { lookUpExpectation } from "../../judge/expectations/table.js";
import { listGoldens } from "../../judge/matchers/table.js";
import { mapInputs } from "../../run/launch/inputs.js";
import { replaceProgram } from "../../run/launch/programs/program.js";
import { listOwnPrograms } from "../../run/launch/programs/written-programs.js";
import type { Settings } from "../../run/settings.js";
import { tryStat } from "../../shared/paths.js";

/** Paths that a run's result depends on. A directory stands for all that is under it. */
export interface WatchedFiles {
  readonly paths: readonly string[];
  /** Golden files are kept apart, as `--update` writes them. */
  readonly goldens: readonly string[];
}

export function listStepFiles(step: StepSpec, replacements: Settings["programs"]): WatchedFiles {
  const matchers = step.expectations.flatMap((one) => lookUpExpectation(one).uses(one).matchers ?? []);
  const paths = [
    ...mapInputs(step, (input, value) => input.reads(value)).flat(),
    ...listOwnPrograms(step).flatMap((program) => listProgramFiles(program, replacements)),
  ];
  return { paths, goldens: matchers.flatMap(listGoldens) };
}

export function listProgramFiles(program: ProgramSpec, replacements: Settings["programs"]): string[] {
  const [command, ...words] = replaceProgram(program, replacements);
  // A script that is missing for now is watched for, and a directory that is only an argument is not.
  const scripts = words
    .filter((word) => typeof word === "string")
    .filter((word) => isAbsolute(word) && !tryStat(word)?.isDirectory());
  return [...(typeof command === "string" ? listCandidates(command) : []), ...scripts];
}

/** A bare name may appear anywhere on `PATH`. */
export function listCandidates(program: string): string[] {
  const { PATH = "", PATHEXT = "" } = process.env;
  const places = isAbsolute(program) ? [program] : PATH.split(delimiter).map((dir) => resolve(dir, program));
  return places.flatMap((place) => [...new Set(["", ...PATHEXT.split(";")])].map((ending) => place + ending));
}
