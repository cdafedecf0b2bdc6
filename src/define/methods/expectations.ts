import type { Change, Draft, Methods } from "../draft.js";
import { fieldsOf, flagOf, functionOf, listOf, optionsOf, textOf } from "../given.js";
import { matcherOf, shownMatcher } from "../matcher-spec.js";
import { programOf } from "../program-spec.js";
import { type ClashRule, refuseClash } from "../rules/clashes.js";
import { refuseStderrOnTerminal, type StderrRule } from "../rules/interaction.js";
import { type AssertionRule, predicateOf, type PredicateRule, type ResultRule } from "../rules/matchers.js";
import { labelOf, type LabelRule } from "../rules/names.js";
import {
  countOf,
  type CountRule,
  exitCodeOf,
  type ExitCodeRule,
  timeOf,
  type TimeRule,
} from "../rules/numbers.js";
import { type SignalName, signalOf, type SignalRule } from "../rules/signals.js";
import {
  byFilePath,
  type FileAsDirectoryRule,
  filePathOf,
  type FilePathRule,
  refuseFileAsDirectory,
  testPathOf,
  type TestPathRule,
} from "../rules/test-paths.js";
import type { Calls, Outcome } from "../spec.js";
import { stubNameOf } from "./surroundings.js";
import type { Builder } from "../builder.js";
import type { Matching } from "../matchers.js";
import type { Program } from "../program-spec.js";
import type { HomeRule } from "../rules/home.js";
import type { Checked, CheckedParts, IfOne, Or } from "../verdict.js";

export interface Expecting<
  Name,
  Args extends readonly unknown[],
  Stdin,
  Expected extends readonly unknown[],
  Facts,
> {
  /**
   * Expects stdout to match. Text and bytes must be equal: nothing is trimmed.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("greets").expectStdout("hello\n");
   * test("has a version").withArgs("--version").expectStdout(/\d+\.\d+/);
   * ```
   */
  expectStdout<const Next extends Matching>(
    matcher: Checked<Next, PredicateRule<Next> | ClashRule<Expected[number], { stdout: Next }>, Facts>,
  ): Builder<Name, Args, Stdin, [...Expected, { stdout: Next }], Facts>;

  /**
   * Expects stderr to match.
   *
   * @example
   * ```ts
   * import { contains, test } from "argvet";
   *
   * test("explains").withArgs("--nope").expectExit(2).expectStderr(contains("--nope"));
   * ```
   */
  expectStderr<const Next extends Matching>(
    matcher: Checked<
      Next,
      | PredicateRule<Next>
      | IfKnown<Next, Matching, Or<ClashRule<Expected[number], { stderr: Next }>, StderrRule<Facts>>>,
      Facts
    >,
  ): Builder<Name, Args, Stdin, [...Expected, { stderr: Next }], Facts>;

  /**
   * Expects the terminal's rendered screen to match. It needs `withTerminal`.
   *
   * @example
   * ```ts
   * import { contains, test } from "argvet";
   *
   * test("draws a menu").withTerminal().expectScreen(contains("1) Open"));
   * ```
   */
  expectScreen<const Next extends Matching>(
    matcher: Checked<Next, PredicateRule<Next> | ClashRule<Expected[number], { screen: Next }>, Facts>,
  ): Builder<Name, Args, Stdin, [...Expected, { screen: Next }], Facts>;

  /**
   * Expects this exit code, or one for which the predicate returns `true`. Without this or `expectSignal`,
   * 0 is expected.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("finds nothing").expectExit(1);
   * test("refuses").expectExit((code) => code >= 2);
   * ```
   */
  expectExit<const Code extends Exit>(
    code: Checked<
      Code,
      Or<
        PredicateRule<Code> | ExitCodeRule<Code>,
        IfKnown<Code, Exit, ClashRule<Expected[number], { exit: Code }>>
      >,
      Facts
    >,
  ): Builder<Name, Args, Stdin, [...Expected, { exit: Code }], Facts>;

  /**
   * Expects this signal to end the program.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("aborts on a bad heap").expectSignal("SIGABRT");
   * ```
   */
  expectSignal<const Signal extends SignalName>(
    signal: Checked<Signal, Or<SignalRule<Signal>, ClashRule<Expected[number], { signal: Signal }>>, Facts>,
  ): Builder<Name, Args, Stdin, [...Expected, { signal: Signal }], Facts>;

  /**
   * Expects a file in the test's directory, or with `~/` in its home, and that it matches.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("saves").expectFile("out.txt", "saved\n").expectFile("~/.cache/tool/index");
   * ```
   */
  expectFile<const Path extends string, const Next extends Matching | undefined = undefined>(
    path: Checked<Path, PathRule<FilePathRule<Path>, Path, { file: Path }, Expected, Facts>, Facts>,
    matcher?: [Next] extends [undefined]
      ? Matching
      : Checked<
          Next,
          PredicateRule<Next> | ClashRule<Expected[number], { file: Path; matcher: Next }>,
          Facts
        >,
  ): Builder<Name, Args, Stdin, [...Expected, { file: Path; matcher: Next }], Facts>;

  /**
   * Expects nothing at this path.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("cleans up").withFiles({ "a.tmp": "" }).expectNoFile("a.tmp");
   * ```
   */
  expectNoFile<const Path extends string>(
    path: Checked<Path, PathRule<TestPathRule<Path>, Path, { noFile: Path }, Expected, Facts>, Facts>,
  ): Builder<Name, Args, Stdin, [...Expected, { noFile: Path }], Facts>;

  /**
   * Expects exactly these files under a directory, and that each matches.
   *
   * @example
   * ```ts
   * import { contains, test } from "argvet";
   *
   * test("unpacks").expectDirectory("out", { "a.txt": "a\n", "sub/b.txt": contains("b") });
   * ```
   */
  expectDirectory<
    const Path extends string,
    const Files extends
      | { readonly [path: string]: Matching }
      | (object & { readonly [Key in keyof Files]: Matching }),
  >(
    path: Checked<Path, PathRule<TestPathRule<Path>, Path, { directory: Path }, Expected, Facts>, Facts>,
    files: CheckedParts<Files, IfOne<Files, HeldRules<Files>>, Facts>,
  ): Builder<Name, Args, Stdin, [...Expected, { directory: Path; holds: Files }], Facts>;

  /**
   * Expects the program to end within this many milliseconds of its own start.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("starts quickly").withArgs("--version").expectWithin(200);
   * ```
   */
  expectWithin<const Ms extends number>(
    ms: Checked<Ms, TimeRule<Ms>, Facts>,
  ): Builder<Name, Args, Stdin, [...Expected, { within: Ms }], Facts>;

  /**
   * Expects a stub to be called this many times, or with exactly these arguments in order, or so that the
   * predicate returns `true`.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("pushes once").withStub("git").expectCalls("git", [["push", "origin"]]);
   * ```
   */
  expectCalls<const Command extends string, const Next extends number | Calls | ((calls: Calls) => unknown)>(
    command: Command,
    calls: Checked<Next, PredicateRule<Next> | CountRule<"a count of calls", Next>, Facts>,
  ): Builder<Name, Args, Stdin, [...Expected, { calls: Command; are: Next }], Facts>;

  /**
   * Expects the same stdout, exit and files as a reference program gives on the same inputs. Exit 0 is
   * still expected, unless `anyExit` is set.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("agrees with bash").withArgs("-c", "echo $((1 + 2))").expectSameAs("bash");
   * ```
   */
  expectSameAs<const Reference extends Program>(
    program: Reference,
    options?: { readonly anyExit?: boolean | undefined },
  ): Builder<
    Name,
    Args,
    Stdin,
    [...Expected, { sameAs: Reference extends string ? Reference : string }],
    Facts
  >;

  /**
   * Expects a function of the whole outcome to return `true`. It may be async.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("is quiet").expectThat("says little", ({ stdout, stderr }) => (stdout + stderr).length < 80);
   * ```
   */
  expectThat<const Label extends string, Result>(
    label: Checked<Label, LabelRule<"a label", Label>, Facts>,
    check: Checked<(outcome: Outcome) => Result, ResultRule<Awaited<Result>>, Facts>,
  ): Builder<Name, Args, Stdin, [...Expected, { that: Label }], Facts>;

  /**
   * Expects a function of the whole outcome not to throw: for `node:assert` and vitest's `expect`. It may
   * be async.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("prints JSON").expectNoThrow("parses", ({ stdout }) => {
   *   JSON.parse(stdout);
   * });
   * ```
   */
  expectNoThrow<const Label extends string, Result>(
    label: Checked<Label, LabelRule<"a label", Label>, Facts>,
    check: Checked<(outcome: Outcome) => Result, AssertionRule<Awaited<Result>>, Facts>,
  ): Builder<Name, Args, Stdin, [...Expected, { noThrow: Label }], Facts>;
}

type Exit = number | ((code: number) => unknown);

/** tsc first tries a call without its callback, when `Value` is its whole constraint. An error then would leave the callback's parameters untyped. */
type IfKnown<Value, Constraint, Then> = [Constraint] extends [Value] ? never : Then;

type PathRule<Own, Path, Next, Expected extends readonly unknown[], Facts> = Or<
  Own,
  Or<ClashRule<Expected[number], Next>, HomeRule<Path, Facts>>
>;

type HeldRules<Files> = {
  [Path in keyof Files]-?: Or<
    FilePathRule<Path> | PredicateRule<Files[Path]>,
    FileAsDirectoryRule<Path, keyof Files, never>
  >;
};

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
    return { ...draft, expectations: [...draft.expectations, next] };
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
