import { statSync } from "node:fs";
import { delimiter, isAbsolute, resolve } from "node:path";
import type {
  DataSpec,
  ExpectationSpec,
  MatcherSpec,
  ProgramSpec,
  StepSpec,
  WordSpec,
} from "../../define/spec.js";
import { ownPrograms } from "../../plan/programs.js";

/** Paths that a run's result depends on. A directory stands for all that is under it. */
export interface Inputs {
  readonly paths: readonly string[];
  /** Apart, as `--update` writes them. */
  readonly goldens: readonly string[];
}

export type Replacements = ReadonlyMap<string, string> | undefined;

export function inputsOf(step: StepSpec, replacements: Replacements): Inputs {
  const data = [
    step.stdin,
    ...Object.values(step.files).map((file) => ("content" in file ? file.content : undefined)),
    ...Object.values(step.stubs).flatMap(({ stdout, stderr }) => [stdout, stderr]),
    ...(step.dialogue ?? []).map((line) => ("send" in line ? line.send : undefined)),
  ];
  const paths = [
    ...step.fixtures,
    ...data.flatMap(pathOf),
    ...[...step.args.map(({ word }) => word), ...Object.values(step.env)].flatMap(fileNamedBy),
    ...ownPrograms(step).flatMap((program) => filesOf(program, replacements)),
  ];
  return { paths, goldens: step.expectations.flatMap(matchersOf).flatMap(goldensOf) };
}

export function filesOf(
  { written, command, words, writtenWords }: ProgramSpec,
  replacements: Replacements,
): string[] {
  const program = replacements?.get(written) ?? command;
  const rest = words.map((word, index) => replacements?.get(writtenWords[index] ?? "") ?? word);
  // A script that is missing for now is watched for, and a directory that is only an argument is not.
  const scripts = rest.filter((word): word is string => isPath(word) && !kindOf(word)?.isDirectory());
  return [...(typeof program === "string" ? placesOf(program) : []), ...scripts];
}

/** A bare name may appear anywhere on `PATH`. */
function placesOf(program: string): string[] {
  const { PATH = "", PATHEXT = "" } = process.env;
  const places = isAbsolute(program) ? [program] : PATH.split(delimiter).map((dir) => resolve(dir, program));
  return places.flatMap((place) => [...new Set(["", ...PATHEXT.split(";")])].map((ending) => place + ending));
}

function pathOf(data: DataSpec | undefined): string[] {
  return typeof data === "object" && "path" in data ? [data.path] : [];
}

function fileNamedBy(word: WordSpec | undefined): string[] {
  return isPath(word) && !/^\/(?:dev|proc|sys)\//.test(word) && kindOf(word)?.isFile() ? [word] : [];
}

function isPath(word: WordSpec | undefined): word is string {
  return typeof word === "string" && isAbsolute(word);
}

function kindOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function matchersOf(expectation: ExpectationSpec): MatcherSpec[] {
  if (expectation.on === "directory") return Object.values(expectation.files);
  return "matcher" in expectation && expectation.matcher ? [expectation.matcher] : [];
}

function goldensOf(matcher: MatcherSpec): string[] {
  if (matcher.kind === "not") return goldensOf(matcher.matcher);
  if (matcher.kind === "lines") return matcher.lines.flatMap(goldensOf);
  return matcher.kind === "golden" ? [matcher.path] : [];
}
