import { parseStubName } from "../methods/surroundings.js";
import type { IfOne, Or } from "../rules/checked.js";
import { refuseClash } from "../rules/clashes.js";
import type { HomeRule } from "../rules/home.js";
import { refuseStderrOnTerminal } from "../rules/interaction.js";
import { parsePredicate, type PredicateRule } from "../rules/matchers.js";
import { parseLabel } from "../rules/names.js";
import { type ExitCodeRule, parseCount, parseExitCode, parseTime } from "../rules/numbers.js";
import { parseSignal } from "../rules/signals.js";
import {
  byFilePath,
  type FileAsDirectoryRule,
  type FilePathRule,
  parseFilePath,
  parseTestPath,
  refuseFileAsDirectory,
} from "../rules/test-paths.js";
import type { Calls } from "../spec.js";
import { parseMatcher, toPublicMatcher } from "../values/matcher-spec.js";
import type { Matching } from "../values/matchers.js";
import {
  parseBoolean,
  parseFields,
  parseFunction,
  parseList,
  parseOptions,
  parseText,
} from "../values/parse.js";
import { parseProgram } from "../values/program-spec.js";
import type { Change, Draft, Methods } from "./draft.js";

export type Exit = number | ((code: number) => unknown);

// tsc first tries a call without its callback, taking the whole constraint for its type. A clash is not reported
// then, as the callback's parameters would be left untyped.

export type StreamRule<Next, Clash> = [Next] extends [undefined]
  ? never
  : [Next] extends [string]
    ? Clash
    : Matching extends Next
      ? never
      : Or<PredicateRule<Next>, Clash>;

export type ExitRule<Code, Clash> = [Code] extends [number]
  ? Or<ExitCodeRule<Code>, Clash>
  : Exit extends Code
    ? never
    : Or<PredicateRule<Code>, Clash>;

export type PathRule<Own, Path, Clash, Facts> = [Own] extends [never]
  ? Or<Clash, HomeRule<Path, Facts>>
  : Own;

export type HeldRules<Files, All = Files> = { [Path in keyof Files]-?: HeldRule<Path, Files[Path], All> };

type HeldRule<Path, Matcher, Files> = Path extends string
  ? IfOne<
      Files,
      Or<FilePathRule<Path> | PredicateRule<Matcher>, FileAsDirectoryRule<Path, keyof Files, never>>
    >
  : never;

export const expectations: Methods = {
  expectStdout: (_here, matcher) => matching("stdout", matcher),
  expectStderr(_here, matcher) {
    const add = matching("stderr", matcher);
    return (draft) => refuseStderrOnTerminal(add(draft), "terminal");
  },
  expectScreen: (_here, matcher) => matching("screen", matcher),
  expectExit(_here, value) {
    const code = typeof value === "function" ? parsePredicate(value) : parseExitCode(value);
    return expecting({ on: "exit", code, shown: () => ({ exit: code }) });
  },
  expectSignal: (_here, signal) =>
    expecting({ on: "signal", signal: parseSignal(signal), shown: () => ({ signal }) }),
  expectFile(_here, file, ...given) {
    const path = parseFilePath(file);
    // An `undefined` that is given is a matcher gone missing, not a wish for any content.
    const matcher = given.length > 0 ? parseMatcher(given[0]) : undefined;
    return expecting({
      on: "file",
      path,
      matcher,
      shown: () => ({ file, matcher: matcher && toPublicMatcher(matcher) }),
    });
  },
  expectNoFile: (_here, noFile) =>
    expecting({ on: "noFile", path: parseTestPath(noFile), shown: () => ({ noFile }) }),
  expectDirectory(_here, directory, given) {
    const path = parseTestPath(directory);
    const held = Object.entries(parseFields("the files of expectDirectory", given)).map(
      ([file, value]) => [file, parseMatcher(value)] as const,
    );
    const files = byFilePath(held);
    refuseFileAsDirectory(Object.keys(files));
    const holds = (): object =>
      Object.fromEntries(held.map(([file, matcher]) => [file, toPublicMatcher(matcher)]));
    return expecting({
      on: "directory",
      path,
      files,
      shown: () => ({ directory, holds: Object.freeze(holds()) }),
    });
  },
  expectWithin: (_here, ms) => expecting({ on: "within", ms: parseTime(ms), shown: () => ({ within: ms }) }),
  expectCalls(_here, name, given) {
    const command = parseStubName(name);
    const calls = parseCalls(given);
    return expecting({ on: "calls", command, calls, shown: () => ({ calls: command, are: calls }) });
  },
  expectSameAs(here, reference, options) {
    const program = parseProgram(reference, here);
    const anyExit = parseBoolean(
      "anyExit",
      parseOptions("the options of expectSameAs", options, ["anyExit"]).anyExit,
    );
    return expecting({ on: "sameAs", program, anyExit, shown: () => ({ sameAs: program.written }) });
  },
  expectThat: (_here, label, check) => checking("that", label, check),
  expectNoThrow: (_here, label, check) => checking("noThrow", label, check),
};

function matching(on: "stdout" | "stderr" | "screen", value: unknown): Change {
  const matcher = parseMatcher(value);
  return expecting({ on, matcher, shown: () => ({ [on]: toPublicMatcher(matcher) }) });
}

function checking(on: "that" | "noThrow", label: unknown, check: unknown): Change {
  return expecting({
    on,
    label: parseLabel("a label", label),
    check: parseFunction("a check", check),
    shown: () => ({ [on]: label }),
  });
}

function expecting(next: Draft["expectations"][number]): Change {
  return (draft) => {
    for (const said of draft.expectations) refuseClash(said, next);
    return { ...draft, expectations: draft.expectations.concat(next) };
  };
}

function parseCalls(value: unknown): number | Calls | ((calls: Calls) => unknown) {
  if (typeof value === "function") return parsePredicate(value);
  if (!Array.isArray(value)) return parseCount("a count of calls", value);
  const parseCall = (call: unknown): readonly string[] =>
    Object.freeze(
      parseList("each call in expectCalls", call).map((word) => parseText("an argument of a call", word)),
    );
  return Object.freeze(Array.from(value, parseCall));
}
