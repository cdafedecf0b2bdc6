// What a test can expect: each expectation's data, and the method that makes it.
import { posix } from "node:path";
import { refuseLinkToItself } from "../rules/entries.js";
import { parsePredicate } from "../rules/matchers.js";
import { parseLabel } from "../rules/names.js";
import { parseCount, parseExitCode, parseTime } from "../rules/numbers.js";
import { parseSignal } from "../rules/signals.js";
import { parseCompared } from "../rules/compared.js";
import { parseTable, refuseType } from "../rules/slips.js";
import { byFilePath, parseFilePath, parseTestPath, refuseFileAsDirectory } from "../rules/test-paths.js";
import { parseStubName } from "../rules/words.js";
import { isDirectoryEntry, isEntry, parseEntry, toPublicEntry } from "../values/files.js";
import { type MatcherSpec, parseMatcher, toPublicMatcher } from "../values/matcher-spec.js";
import { parseBoolean, parseFunction, parseList, parseOptions, parseText } from "../values/parse.js";
import { parseProgram } from "../values/program-spec.js";
import type { Calls, Compared, EntrySpec, Outcome, ProgramSpec } from "../values/spec.js";
import { type Method, variadic } from "./method.js";

export type ExpectationSpec =
  | { readonly on: "stdout" | "stderr" | "screen"; readonly matcher: MatcherSpec }
  | { readonly on: "exit"; readonly code: number | ((code: number) => unknown) }
  | { readonly on: "signal"; readonly signal: string }
  | { readonly on: "file"; readonly path: string; readonly matcher?: MatcherSpec }
  | { readonly on: "noFile"; readonly path: string }
  | {
      readonly on: "directory";
      readonly path: string;
      readonly files: { readonly [path: string]: MatcherSpec | EntrySpec };
    }
  | { readonly on: "entry"; readonly path: string; readonly entry: EntrySpec }
  | { readonly on: "within"; readonly ms: number }
  | {
      readonly on: "calls";
      readonly command: string;
      readonly calls: number | Calls | ((calls: Calls) => unknown);
    }
  | {
      readonly on: "sameAs";
      readonly program: ProgramSpec;
      readonly anyExit: boolean;
      readonly also?: readonly Compared[];
    }
  | {
      readonly on: "that" | "noThrow";
      readonly label: string;
      readonly check: (outcome: Outcome) => unknown;
    };

export type ExpectationOn<On> = ExpectationSpec & { readonly on: On };

/** `show` gives the expectation as a built test shows it. */
export type Expectation<On = unknown> = ExpectationOn<On> & { readonly show: () => object };

/** The method for the subject `noFile` is `expectNoFile`. */
export const EXPECTATION_METHODS: {
  readonly [On in ExpectationSpec["on"] as `expect${Capitalize<On>}`]: Method<Expectation<On>>;
} = {
  expectStdout: (_here, matcher) => expectStream("stdout", matcher),
  expectStderr: (_here, matcher) => expectStream("stderr", matcher),
  expectScreen: (_here, matcher) => expectStream("screen", matcher),
  expectExit(_here, value) {
    if (typeof value !== "function" && typeof value !== "number") refuseType("the expected exit", value);
    const code = typeof value === "function" ? parsePredicate(value) : parseExitCode(value);
    return { on: "exit", code, show: () => ({ exit: code }) };
  },
  expectSignal: (_here, signal) => ({ on: "signal", signal: parseSignal(signal), show: () => ({ signal }) }),
  expectFile: variadic((_here, file, ...given) => {
    const path = parseFilePath(file);
    // An `undefined` that is given is a matcher gone missing, not a wish for any content.
    const matcher = given.length > 0 ? parseMatcher(given[0]) : undefined;
    return {
      on: "file",
      path,
      matcher,
      show: () => ({ file, matcher: matcher && toPublicMatcher(matcher) }),
    };
  }, 2),
  expectNoFile: (_here, noFile) => ({ on: "noFile", path: parseTestPath(noFile), show: () => ({ noFile }) }),
  expectDirectory(_here, directory, given) {
    const path = parseTestPath(directory);
    const held = Object.entries(parseTable("the files of expectDirectory", given)).map(
      ([file, value]) => [file, isEntry(value) ? parseEntry(value) : parseMatcher(value)] as const,
    );
    const files = byFilePath(held, isDirectoryEntry);
    refuseFileAsDirectory(files, isDirectoryEntry);
    for (const [file, one] of Object.entries(files))
      if ("entry" in one) refuseLinkToItself(posix.join(path, file), one.of);
    const holds = (): object =>
      Object.fromEntries(
        held.map(([file, one]) => [file, "entry" in one ? toPublicEntry(one) : toPublicMatcher(one)]),
      );
    return { on: "directory", path, files, show: () => ({ directory, holds: Object.freeze(holds()) }) };
  },
  expectEntry(_here, written, given) {
    const path = parseTestPath(written);
    const entry = parseEntry(given);
    refuseLinkToItself(path, entry.of);
    return { on: "entry", path, entry, show: () => ({ entry: written, is: toPublicEntry(entry) }) };
  },
  expectWithin: (_here, ms) => ({ on: "within", ms: parseTime(ms), show: () => ({ within: ms }) }),
  expectCalls(_here, name, given) {
    const command = parseStubName(name);
    const calls = parseCalls(given);
    return { on: "calls", command, calls, show: () => ({ calls: command, are: calls }) };
  },
  expectSameAs(here, reference, options) {
    const program = parseProgram(reference, here);
    const given = parseOptions("the options of expectSameAs", options, ["anyExit", "also"]);
    const anyExit = parseBoolean("anyExit", given.anyExit);
    const also = [...new Set(parseList("also", given.also ?? []))].map(parseCompared);
    return { on: "sameAs", program, anyExit, also, show: () => ({ sameAs: program.written }) };
  },
  expectThat: (_here, label, check) => ({
    on: "that",
    ...parseCheck(label, check),
    show: () => ({ that: label }),
  }),
  expectNoThrow: (_here, label, check) => ({
    on: "noThrow",
    ...parseCheck(label, check),
    show: () => ({ noThrow: label }),
  }),
};

function expectStream<On extends "stdout" | "stderr" | "screen">(
  on: On,
  value: unknown,
): { on: On; matcher: MatcherSpec; show: () => object } {
  const matcher = parseMatcher(value);
  return { on, matcher, show: () => ({ [on]: toPublicMatcher(matcher) }) };
}

function parseCheck(label: unknown, check: unknown): { label: string; check: (outcome: Outcome) => unknown } {
  return { label: parseLabel("a label", label), check: parseFunction("a check", check) };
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
