import type { Change, Draft, Methods } from "../draft.js";
import { fieldsOf, flagOf, functionOf, listOf, optionsOf, textOf } from "../given.js";
import { matcherOf, shownMatcher } from "../matcher-spec.js";
import { programOf } from "../program-spec.js";
import { refuseClash } from "../rules/clashes.js";
import { refuseStderrOnTerminal } from "../rules/interaction.js";
import { predicateOf, type PredicateRule } from "../rules/matchers.js";
import { labelOf } from "../rules/names.js";
import { countOf, exitCodeOf, type ExitCodeRule, timeOf } from "../rules/numbers.js";
import { signalOf } from "../rules/signals.js";
import {
  byFilePath,
  type FileAsDirectoryRule,
  filePathOf,
  type FilePathRule,
  refuseFileAsDirectory,
  testPathOf,
} from "../rules/test-paths.js";
import type { Calls } from "../spec.js";
import { stubNameOf } from "./surroundings.js";
import type { Matching } from "../matchers.js";
import type { HomeRule } from "../rules/home.js";
import type { IfOne, Or } from "../verdict.js";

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
    const code = typeof value === "function" ? predicateOf(value) : exitCodeOf(value);
    return expecting({ on: "exit", code, shown: () => ({ exit: code }) });
  },
  expectSignal: (_here, signal) =>
    expecting({ on: "signal", signal: signalOf(signal), shown: () => ({ signal }) }),
  expectFile(_here, file, ...given) {
    const path = filePathOf(file);
    // An `undefined` that is given is a matcher gone missing, not a wish for any content.
    const matcher = given.length > 0 ? matcherOf(given[0]) : undefined;
    return expecting({
      on: "file",
      path,
      matcher,
      shown: () => ({ file, matcher: matcher && shownMatcher(matcher) }),
    });
  },
  expectNoFile: (_here, noFile) =>
    expecting({ on: "noFile", path: testPathOf(noFile), shown: () => ({ noFile }) }),
  expectDirectory(_here, directory, given) {
    const path = testPathOf(directory);
    const held = Object.entries(fieldsOf("the files of expectDirectory", given)).map(
      ([file, value]) => [file, matcherOf(value)] as const,
    );
    const files = byFilePath(held);
    refuseFileAsDirectory(Object.keys(files));
    const holds = (): object =>
      Object.fromEntries(held.map(([file, matcher]) => [file, shownMatcher(matcher)]));
    return expecting({
      on: "directory",
      path,
      files,
      shown: () => ({ directory, holds: Object.freeze(holds()) }),
    });
  },
  expectWithin: (_here, ms) => expecting({ on: "within", ms: timeOf(ms), shown: () => ({ within: ms }) }),
  expectCalls(_here, name, given) {
    const command = stubNameOf(name);
    const calls = callsOf(given);
    return expecting({ on: "calls", command, calls, shown: () => ({ calls: command, are: calls }) });
  },
  expectSameAs(here, reference, options) {
    const program = programOf(reference, here);
    const anyExit = flagOf("anyExit", optionsOf("the options of expectSameAs", options, ["anyExit"]).anyExit);
    return expecting({ on: "sameAs", program, anyExit, shown: () => ({ sameAs: program.written }) });
  },
  expectThat: (_here, label, check) => checking("that", label, check),
  expectNoThrow: (_here, label, check) => checking("noThrow", label, check),
};

function matching(on: "stdout" | "stderr" | "screen", value: unknown): Change {
  const matcher = matcherOf(value);
  return expecting({ on, matcher, shown: () => ({ [on]: shownMatcher(matcher) }) });
}

function checking(on: "that" | "noThrow", label: unknown, check: unknown): Change {
  return expecting({
    on,
    label: labelOf("a label", label),
    check: functionOf("a check", check),
    shown: () => ({ [on]: label }),
  });
}

function expecting(next: Draft["expectations"][number]): Change {
  return (draft) => {
    for (const said of draft.expectations) refuseClash(said, next);
    return { ...draft, expectations: draft.expectations.concat(next) };
  };
}

function callsOf(value: unknown): number | Calls | ((calls: Calls) => unknown) {
  if (typeof value === "function") return predicateOf(value);
  if (!Array.isArray(value)) return countOf("a count of calls", value);
  const wordsOf = (call: unknown): readonly string[] =>
    Object.freeze(
      listOf("each call in expectCalls", call).map((word) => textOf("an argument of a call", word)),
    );
  return Object.freeze(Array.from(value, wordsOf));
}
