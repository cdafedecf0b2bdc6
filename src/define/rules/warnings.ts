// The names of the warnings, which `allow` takes. They are found in tools/warnings.
import type { CheckedRest, IfLiteral } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import { parseText } from "../values/parse.js";

export const UNKNOWN_WARNING =
  "'%' is not a warning: give the name that argvet check prints, such as 'shell-word'";

// oxfmt-ignore
export const WARNINGS = [
  "shell-word", "pasted-dash", "matches-anything", "not-exact",
  "glob-path", "decimal-mode", "same-test", "same-program",
  "interpolation", "program-name", "wrong-path", "wrong-matcher", "suspect-regexp",
  "line-end", "exit-code", "time-limit", "interaction", "no-effect", "empty-group", "only",
] as const;

export type WarningName = (typeof WARNINGS)[number];

/** The parameters of `allow`. An editor that asks for completions types the name under the cursor as `any`. */
export type CheckedWarnings<Names extends readonly unknown[], Facts> = unknown extends Names[number]
  ? readonly (WarningName | (string & {}))[]
  : CheckedRest<Names, { [At in keyof Names]: WarningRule<Names[At]> }, Facts, WarningName[]>;

type WarningRule<Name> = [Name] extends [WarningName]
  ? never
  : IfLiteral<Name, Say<typeof UNKNOWN_WARNING, [Name]>>;

export function parseWarning(value: unknown): WarningName {
  const name = parseText("a warning's name", value);
  return WARNINGS.find((one) => one === name) ?? refuse(say(UNKNOWN_WARNING, name));
}
