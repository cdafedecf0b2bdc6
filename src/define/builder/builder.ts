// One interface, as each base that it had would cost the compiler more at every call. chain.ts gathers what the methods do.
// `Program` and `Contract` are here too, as they and `Builder` refer to each other.
import type {
  Checked,
  CheckedNumber,
  CheckedParts,
  CheckedRest,
  CheckedWhole,
  Or,
  Other,
} from "../checked.js";
import type { Accepted, BreachRule, OwnContract, OwnExitRule, OwnProgram } from "../contract/rules.js";
import type { CheckedWords, ContractWords } from "../rules/arguments.js";
import type { ClashRule } from "../rules/clashes.js";
import type { ComparedRule } from "../rules/compared.js";
import type { TestRule } from "../rules/complete.js";
import type {
  ContentRules,
  Exit,
  ExitRule,
  ExpectedEntryRule,
  HeldRules,
  PathRule,
  StreamRule,
} from "../rules/expectations.js";
import type { HomeRule, InheritRule } from "../rules/home.js";
import type { DialogueRules, StderrRule, StdinRule, TerminalRule, Watched } from "../rules/interaction.js";
import type { AssertionRule, PredicateRule, ResultRule } from "../rules/matchers.js";
import type { LabelRule } from "../rules/names.js";
import type { BitsRule, CountRule, SizeRule, TimeRule } from "../rules/numbers.js";
import type { PresetRule, SubjectRule } from "../rules/presets.js";
import type { CommandNameRule } from "../rules/shell.js";
import type { SignalName, SignalRule } from "../rules/signals.js";
import type { FieldsRule, TypeRule } from "../rules/slips.js";
import type { AnswerRules, AnswerTypeRule } from "../rules/stub-answers.js";
import type { Device, MergeRule, RedirectedRule, RedirectRules } from "../rules/streams.js";
import type { FileRules } from "../rules/test-paths.js";
import type { CheckedWarnings, WarningName } from "../rules/warnings.js";
import type { ArgsAgainRule, EnvRules, WordRule } from "../rules/words.js";
import type { About } from "../state.js";
import type { DialogueStep } from "../values/dialogue-step.js";
import type { Entry, FileContent, LooseEntry } from "../values/entry-types.js";
import type { Matching } from "../values/matcher-spec.js";
import type { FileUrl } from "../values/paths.js";
import type { Calls, Compared, Data, InDir, Outcome, StreamName } from "../values/spec.js";
import type { LooseAnswer, StubAnswer } from "../values/answer-types.js";
import type { Test } from "./built.js";
import type { Subject } from "./presets.js";

/**
 * A test in the making. It is frozen: each method gives a new builder, so any builder serves as a preset.
 * Its type shows its name, arguments, stdin and expectations, and last what the rules must remember of the
 * other calls.
 *
 * @example
 * ```ts
 * import { type Builder, test } from "argvet";
 *
 * const reverses: Builder<"reverses", ["-r"], "a\nb\n", [{ stdout: "b\na\n" }]> = test("reverses")
 *   .withArgs("-r")
 *   .withStdin("a\nb\n")
 *   .expectStdout("b\na\n");
 * ```
 */
export interface Builder<
  out Name,
  out Args extends readonly unknown[],
  out Stdin,
  /** @ts-ignore The rules hide the variance, and a stated one makes any builder an `AnyBuilder` at no cost. */
  out Expected extends readonly unknown[],
  /** @ts-ignore As above. */
  out Facts = never,
> {
  /** For the compiler alone: it has no value at run time. */
  readonly "~state": [Name, Args, Stdin, Expected, Facts];

  /**
   * Names the test, in place of any name that it had. Reports point at this call.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * const refuses = test().expectExit(2);
   * refuses.withName("needs a file");
   * ```
   */
  withName<const Next extends string>(
    name: Checked<Next, LabelRule<"a name", Next>, Facts>,
  ): Builder<Next, Args, Stdin, Expected, Facts>;

  /**
   * Keeps the test from overlapping with any other that has this lock.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("migrates").withLock("database").expectExit(0);
   * ```
   */
  withLock<const Lock extends string>(
    name: Checked<Lock, LabelRule<"a lock", Lock>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Adds tags, by which `--tag` and `--skip-tag` select.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("downloads").withTags("slow", "network").expectExit(0);
   * ```
   */
  withTags<const Tags extends readonly string[]>(
    ...tags: CheckedRest<Tags, { [At in keyof Tags]: LabelRule<"a tag", Tags[At]> }, Facts>
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Runs the test again after a failure, up to this many times. A pass on a retry is reported as flaky.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("connects").withRetries(2).expectExit(0);
   * ```
   */
  withRetries<const Count extends number>(
    count: Checked<Count, CountRule<"retries", Count>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Reports the test as skipped, with this reason, and does not run it.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("prints colour").skip("not built yet").expectExit(0);
   * ```
   */
  skip<const Reason extends string>(
    reason: Checked<Reason, LabelRule<"a reason", Reason>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts | "skip">;

  /**
   * Skips the test where the condition is truthy, as a variable of the environment is when it is set.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * declare const onWindows: boolean;
   * test("forks").skipIf(onWindows, "needs fork").expectExit(0);
   * ```
   */
  skipIf<const Reason extends string>(
    condition: boolean | string | number | null | undefined,
    reason: Checked<Reason, LabelRule<"a reason", Reason>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Skips the test, saying why, where one of these programs is not on the caller's `PATH`. Under `CI` it is errored.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("clones").requires("git").expectExit(0);
   * ```
   */
  requires<const Programs extends readonly string[]>(
    ...programs: CheckedRest<Programs, { [At in keyof Programs]: CommandNameRule<Programs[At]> }, Facts>
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Runs only the tests that are marked so. Where `CI` is set, the run is refused.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("the one I am fixing").only().expectExit(0);
   * ```
   */
  only(): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Marks a known bug. The test passes while it fails, and fails once it passes. An error stays an error.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("keeps the BOM").failing("dropped by the reader").expectStdout("\uFEFF");
   * ```
   */
  failing<const Reason extends string>(
    reason: Checked<Reason, LabelRule<"a reason", Reason>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Says that what `argvet check` would warn of under these names is meant.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("takes a pattern as it stands").withArgs("*.txt").allow("shell-word").expectStdout("*.txt\n");
   * ```
   */
  allow<const Names extends readonly (WarningName | (string & {}))[]>(
    ...names: CheckedWarnings<Names, Facts>
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Gives the program its arguments, which never pass through a shell. A file URL or `inDir(path)` becomes
   * an absolute path. It is a mistake where there are arguments already.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("sorts numbers").withArgs("-n", new URL("./numbers.txt", import.meta.url));
   * ```
   */
  withArgs<const Words extends AnyWords = (string | FileUrl | InDir)[]>(
    ...words: ContractWords<Words, [], ArgsAgainRule<Args>, Facts>
  ): Builder<Name, [...Words], Stdin, Expected, Facts>;

  /**
   * Appends arguments to those that the builder has.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * const numeric = test().withArgs("-n");
   * numeric.withName("reverses").addArgs("-r");
   * ```
   */
  addArgs<const Words extends AnyWords = (string | FileUrl | InDir)[]>(
    ...words: ContractWords<Words, Args, never, Facts>
  ): Builder<
    Name,
    [...Args, ...Words],
    Stdin,
    Expected,
    Facts | (Args extends readonly [] ? "addArgs" : never)
  >;

  /**
   * Appends arguments that no contract checks, to test that the program refuses them.
   *
   * @example
   * ```ts
   * import { program } from "argvet";
   *
   * const sort = program("sort", { options: { "-r": "flag" } });
   * sort.test("refuses an unknown option").withUncheckedArgs("--nope").expectExit(2);
   * ```
   */
  withUncheckedArgs<const Words extends AnyWords = (string | FileUrl | InDir)[]>(
    ...words: CheckedWords<Words, never, Facts>
  ): Builder<
    Name,
    [...Args, ...{ -readonly [At in keyof Words]: { unchecked: Words[At] } }],
    Stdin,
    Expected,
    Facts | (Args extends readonly [] ? "addArgs" : never)
  >;

  /**
   * Runs another program than the suite's.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("the helper starts").withProgram(["node", "./helper.js"]).expectExit(0);
   * ```
   */
  withProgram<const Next extends Program>(
    program: Checked<
      Next,
      BreachRule<Accepted<Next | OwnProgram<Extract<Facts, { shell: unknown }>>>, Args, Expected[number]>,
      Facts
    >,
  ): Builder<Name, Args, Stdin, Expected, Exclude<Facts, { program: unknown }> | { program: Next }>;

  /**
   * Gives the program its input, which is otherwise empty and closed. A later call replaces it.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("sorts").withStdin("b\na\n").expectStdout("a\nb\n");
   * ```
   */
  withStdin<const Next extends Other = Data>(
    data: Checked<Next, [Next] extends [Data] ? StdinRule<Facts> : TypeRule<"stdin", Next, Data>, Facts>,
  ): Builder<Name, Args, Next, Expected, Facts>;

  /**
   * Talks to the program step by step. Input stays open until `{ end: true }`. A later call replaces the
   * steps.
   *
   * @example
   * ```ts
   * import { contains, test } from "argvet";
   *
   * test("greets")
   *   .withDialogue({ wait: "Name? " }, { send: "Ada\n" }, { end: true })
   *   .expectStdout(contains("Hello, Ada"));
   * ```
   */
  withDialogue<const Steps extends readonly DialogueStep[]>(
    ...steps: CheckedRest<Steps, DialogueRules<Steps, Stdin>, Facts, DialogueStep[]>
  ): Builder<
    Name,
    Args,
    Stdin,
    Expected,
    Exclude<Facts, { dialogue: unknown }> | "dialogue" | Watched<Steps>
  >;

  /**
   * Runs the program on a real pseudo-terminal, 80 by 24 unless told otherwise. Both streams then arrive as
   * stdout, with the echo and `\r\n`.
   *
   * @example
   * ```ts
   * import { contains, test } from "argvet";
   *
   * test("wraps").withTerminal({ columns: 40 }).expectScreen(contains("Usage:"));
   * ```
   */
  withTerminal<const Columns extends number = number, const Rows extends number = number>(
    this: Checked<unknown, TerminalRule<Expected, Facts>, Facts>,
    size?: {
      readonly columns?: CheckedNumber<Columns, SizeRule<"columns", Columns>, Facts> | undefined;
      readonly rows?: CheckedNumber<Rows, SizeRule<"rows", Rows>, Facts> | undefined;
    },
  ): Builder<Name, Args, Stdin, Expected, Facts | "terminal">;

  /**
   * Sends stderr down the same pipe as stdout, as `2>&1` does. Both arrive as stdout, in order.
   *
   * @example
   * ```ts
   * import { inOrder, test } from "argvet";
   *
   * test("warns before it goes on").withMergedOutput().expectStdout(inOrder("warning", "done"));
   * ```
   */
  withMergedOutput(
    this: Checked<unknown, MergeRule<Expected[number], Facts>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts | "mergedOutput">;

  /**
   * Connects streams to files of the test's, or to `/dev/null`, `/dev/zero` or `/dev/full`, as `<` and `>` do.
   * Later calls add to them.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("notices a full disk").withRedirect({ stdout: "/dev/full" }).expectExit(1);
   * ```
   */
  withRedirect<const Paths extends { readonly [Name in StreamName]?: Device | (string & {}) | undefined }>(
    paths: CheckedParts<Paths, RedirectRules<Paths, Stdin, Expected[number], Facts>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts | Redirected<Paths>>;

  /**
   * Runs a script under `sh -e`, with the program under test first on its `PATH`. The script calls it by its base
   * name, or by `as`. Arguments become `$1` and on. A `shell` that is one word gets `-e` too, and a list only `-c`.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("reads what it wrote").withShell("pack -c a | pack -t").withFiles({ a: "" }).expectStdout("a\n");
   * ```
   */
  withShell<const As extends string = never>(
    script: string,
    options?: {
      readonly as?: Checked<As, CommandNameRule<As>, Facts> | undefined;
      readonly shell?: string | FileUrl | readonly (string | FileUrl)[] | undefined;
    },
  ): Builder<Name, Args, Stdin, Expected, Exclude<Facts, { shell: unknown }> | { shell: As }>;

  /**
   * Gives the program another name to see as its own, by which a multi-call binary chooses what to do.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("acts as echo").withProgram("busybox").withArgv0("echo").withArgs("hi").expectStdout("hi\n");
   * ```
   */
  withArgv0<const Next extends string>(
    name: Checked<Next, WordRule<"a program's name", Next, Facts>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Sets variables in the program's environment, and unsets those that are `undefined`. Later calls add to
   * them.
   *
   * @example
   * ```ts
   * import { inDir, test } from "argvet";
   *
   * test("writes where it is told").withEnv({ OUT: inDir("out"), LANG: undefined }).expectFile("out");
   * ```
   */
  withEnv<const Variables extends Other = { readonly [name: string]: string | FileUrl | InDir | undefined }>(
    variables: CheckedWhole<
      Variables,
      FieldsRule<"the argument of withEnv", Variables>,
      EnvRules<Variables, Facts>,
      Facts
    >,
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Starts from the caller's environment, with its real `HOME`, in place of the clean one.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("finds my keys").withInheritedEnv().expectExit(0);
   * ```
   */
  withInheritedEnv(
    this: Checked<unknown, InheritRule<Args, Expected, Facts>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts | "inheritedEnv">;

  /**
   * Sets the program's umask, in place of 022. The files of `withFiles` keep their modes.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("respects the umask").withUmask(0o077).withArgs("-c", "umask").expectStdout("0077\n");
   * ```
   */
  withUmask<const Mask extends number>(
    mask: Checked<Mask, BitsRule<"a umask", Mask, "0o777">, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Puts files and other entries in the test's directory, or with `~/` in its home, before the program starts. Later calls
   * add to them.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("follows links")
   *   .withFiles({ "a/b.txt": "text\n", link: { symlink: "a/b.txt" } })
   *   .withArgs("link")
   *   .expectStdout("text\n");
   * ```
   */
  withFiles<const Files extends AnyFiles = FileContents>(
    files: CheckedWhole<
      Files,
      FieldsRule<"the argument of withFiles", Files>,
      FileRules<Files, Facts>,
      Facts
    >,
  ): Builder<Name, Args, Stdin, Expected, Facts | { files: FileFacts<Files> }>;

  /**
   * Copies a directory's tree into the test's directory first. Its path is relative to the source file.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("builds").withFilesFrom("./fixtures/project").expectFile("out/main.o");
   * ```
   */
  withFilesFrom(directory: string | FileUrl): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Starts the program in a directory of yours, which is never cleaned, or in `inDir(path)`. The test's
   * directory stays what it was.
   *
   * @example
   * ```ts
   * import { inDir, test } from "argvet";
   *
   * test("looks upward").withFiles({ "a/b/keep": "" }).withCwd(inDir("a/b")).expectExit(0);
   * ```
   */
  withCwd<const Directory extends string | FileUrl | InDir>(
    directory: Checked<Directory, HomeRule<About<Directory, "path">, Facts>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Limits each process to this many milliseconds, in place of 30,000.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("builds").withTimeout(120_000).expectExit(0);
   * ```
   */
  withTimeout<const Ms extends number>(
    ms: Checked<Ms, TimeRule<Ms>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Exclude<Facts, { timeout: unknown }> | { timeout: Ms }>;

  /**
   * Puts a fake command first on the program's `PATH`. It records its calls for `expectCalls`, and gives the first
   * answer that fits and is not used up. A call that none fits fails the test.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("shows the branch").withStub("git", { stdout: "main\n" }).expectStdout("on main\n");
   * ```
   */
  withStub<
    const Command extends string,
    const Answers extends LooseAnswer | readonly LooseAnswer[] | Other = StubAnswer | readonly StubAnswer[],
  >(
    command: Command,
    answers?: CheckedWhole<
      Answers,
      AnswerTypeRule<Answers>,
      AnswerRules<Answers>,
      Facts,
      readonly LooseAnswer[]
    >,
  ): Builder<Name, Args, Stdin, Expected, Facts | { stubs: Command }>;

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
  expectStdout<const Next extends AnyMatcher = Matching>(
    matcher: Checked<
      Next,
      StreamRule<Next, RedirectedRule<Facts, "stdout"> | ClashRule<Expected[number], { stdout: Next }>>,
      Facts
    >,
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
  expectStderr<const Next extends AnyMatcher = Matching>(
    matcher: Checked<
      Next,
      StreamRule<Next, StderrRule<Facts> | ClashRule<Expected[number], { stderr: Next }>>,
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
  expectScreen<const Next extends AnyMatcher = Matching>(
    matcher: Checked<Next, StreamRule<Next, ClashRule<Expected[number], { screen: Next }>>, Facts>,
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
  expectExit<const Code extends Exit | Other = Exit>(
    code: Checked<
      Code,
      ExitRule<Code, ClashRule<Expected[number], { exit: Code }> | OwnExitRule<OwnContract<Facts>, Code>>,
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
  expectSignal<const Signal extends SignalName | Exclude<Other, string> = SignalName>(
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
  expectFile<const Path extends string, const Given extends AnyContent>(
    path: Checked<Path, PathRule<"file", Path, Expected[number], Facts>, Facts>,
    ...matcher: CheckedRest<Given, ContentRules<Given, Path, Expected[number]>, Facts>
  ): Builder<Name, Args, Stdin, [...Expected, { file: Path; matcher: Given[0] }], Facts>;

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
    path: Checked<Path, PathRule<"noFile", Path, Expected[number], Facts>, Facts>,
  ): Builder<Name, Args, Stdin, [...Expected, { noFile: Path }], Facts>;

  /**
   * Expects exactly these files under a directory, and that each matches. A matcher follows a link, and an entry does
   * not. An empty directory counts only where it is listed.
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
    const Files extends { readonly [path: string]: Matching | LooseEntry | Other } | Other,
  >(
    path: Checked<Path, PathRule<"directory", Path, Expected[number], Facts>, Facts>,
    files: CheckedWhole<Files, FieldsRule<"the files of expectDirectory", Files>, HeldRules<Files>, Facts>,
  ): Builder<Name, Args, Stdin, [...Expected, { directory: Path; holds: Files }], Facts>;

  /**
   * Expects a file, a directory, a link or a FIFO at this path, with the parts that are given. It never follows a link.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("installs")
   *   .expectEntry("bin", { directory: true, mode: 0o755 })
   *   .expectEntry("bin/tool", { symlink: "../lib/tool" });
   * ```
   */
  expectEntry<const Path extends string, const Is extends LooseEntry | Other = Entry>(
    path: Checked<Path, PathRule<"entry", Path, Expected[number], Facts>, Facts>,
    entry: Checked<Is, ExpectedEntryRule<Path, Is>, Facts>,
  ): Builder<Name, Args, Stdin, [...Expected, { entry: Path; is: Is }], Facts>;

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
  expectCalls<
    const Command extends (About<Facts, "stubs"> & string) | (string & {}),
    const Next extends number | Calls | ((calls: Calls) => unknown),
  >(
    command: Command,
    calls: Checked<Next, PredicateRule<Next> | CountRule<"a count of calls", Next>, Facts>,
  ): Builder<Name, Args, Stdin, [...Expected, { calls: Command; are: Next }], Facts>;

  /**
   * Expects the same stdout, exit and files as a reference program gives on the same inputs. Exit 0 is
   * still expected, unless `anyExit` is set. `also` adds stderr, and the files' modes, times and hard links.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("agrees with bash").withArgs("-c", "echo $((1 + 2))").expectSameAs("bash");
   * ```
   */
  expectSameAs<
    const Reference extends Program,
    // The names are spelled out, as an error would otherwise show `Compared`.
    const Also extends readonly ("stderr" | "mode" | "mtime" | "links" | (string & {}))[] =
      readonly Compared[],
  >(
    program: Reference,
    options?: {
      readonly anyExit?: boolean | undefined;
      readonly also?:
        | CheckedParts<Also, { [At in keyof Also]: ComparedRule<Also[At]> }, Facts, readonly (string & {})[]>
        | undefined;
    },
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

  /**
   * Takes in another builder, as if its calls were made here.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * const refuses = test().expectExit(2).expectStdout("");
   * const english = test().withEnv({ LANG: "en_US.UTF-8" });
   * test("needs a file").with(refuses).with(english);
   * ```
   */
  with<Preset extends Other = AnyBuilder>(
    preset: Checked<Preset, PresetRule<Args, Stdin, Expected, Facts, Preset>, Facts>,
  ): With<Name, Args, Stdin, Expected, Facts, Preset>;

  /**
   * Drops what has been said of one subject. An expectation's subject is its method's name without
   * `expect`, such as `"stdout"`, `"exit"` or `"noFile"`. The others are `"args"`, `"stdin"`, `"env"`,
   * `"inheritedEnv"`, `"files"`, `"cwd"`, `"program"`, `"timeout"`, `"stubs"`, `"dialogue"`, `"terminal"`,
   * `"mergedOutput"`, `"redirect"`, `"shell"`, `"argv0"`, `"umask"`,
   * `"locks"`, `"tags"`, `"retries"`, `"requires"`, `"skip"`, `"failing"` and `"only"`.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * const refuses = test().expectExit(2).expectStdout("");
   * refuses.withName("prints its usage").without("stdout").expectStdout(/^Usage/);
   * ```
   */
  without<const What extends Subject | (string & {})>(
    subject: Checked<What, SubjectRule<What, Subject>, Facts>,
  ): Builder<
    Name,
    "args" extends What ? [] : Args,
    "stdin" extends What ? undefined : Stdin,
    Rest<Expected, What>,
    Kept<Facts, What> | { without: What } | Unsure<What>
  >;

  /**
   * Gives the finished test, deeply frozen. A suite takes a builder too, so this is for code that reads a
   * test.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * const built = test("greets").withArgs("Ada").expectStdout("hi Ada\n").build();
   * const [who]: readonly ["Ada"] = built.args;
   * ```
   */
  build(
    this: Checked<unknown, TestRule<Name, Args, Expected, Facts>, Facts>,
  ): Test<Name & string, Args, Stdin, Expected, Facts>;
}

/**
 * Any builder at all. It has every method and leaves every rule to run time, so it serves `let`, loops and
 * functions that take builders.
 *
 * @example
 * ```ts
 * import { type AnyBuilder, test } from "argvet";
 *
 * let verbose: AnyBuilder = test("says more").expectExit(0);
 * for (let level = 0; level < 3; level++) verbose = verbose.addArgs("-v");
 * ```
 */
export type AnyBuilder = Builder<
  string | undefined,
  readonly unknown[],
  Data | undefined,
  readonly object[],
  unknown
>;

// A constraint with a name is the same type at every call, where one that is written in place is made anew.
type AnyWords = readonly (string | FileUrl | InDir | Other)[];
type AnyMatcher = Matching | Other;
type AnyContent = readonly [] | readonly [matcher: AnyMatcher];
type FileContents = { readonly [path: string]: FileContent };
type AnyFiles = { readonly [path: string]: FileContent | Other } | Other;

// These are not exported, so that a user's declarations spell them out where a type parameter leaves them unresolved.

type With<
  Name,
  Args extends readonly unknown[],
  Stdin,
  Expected extends readonly unknown[],
  Facts,
  Preset,
> = Preset extends {
  readonly "~state": [
    infer ItsName,
    infer ItsArgs extends readonly unknown[],
    infer ItsStdin,
    infer ItsExpected extends readonly unknown[],
    infer ItsFacts,
  ];
}
  ? Builder<
      ItsName extends undefined ? Name : ItsName,
      [...("args" extends Dropped<ItsFacts> ? [] : Args), ...ItsArgs],
      ItsStdin extends undefined ? ("stdin" extends Dropped<ItsFacts> ? undefined : Stdin) : ItsStdin,
      [...Rest<Expected, Dropped<ItsFacts>>, ...ItsExpected],
      | Kept<Facts, Dropped<ItsFacts> | Replaced<ItsFacts>>
      | (Args extends readonly [] ? ItsFacts : Exclude<ItsFacts, "addArgs">)
    >
  : AnyBuilder;

/** The paths that are surely no directories. */
type FileFacts<Files, Path extends keyof Files = keyof Files> = [Files[Path]] extends [string]
  ? Path
  : Path extends unknown
    ? [Extract<Files[Path], { readonly directory: unknown }>] extends [never]
      ? Path
      : never
    : never;

type Dropped<Facts> = Facts extends { without: infer Subjects } ? Subjects : never;

type Replaced<Facts> = Facts extends { timeout: unknown }
  ? "timeout"
  : Facts extends { program: unknown }
    ? "program"
    : Facts extends { shell: unknown }
      ? "shell"
      : Facts extends "dialogue"
        ? "dialogue"
        : never;

type Redirected<Paths, Name extends keyof Paths = keyof Paths> = Name extends unknown
  ? undefined extends Paths[Name]
    ? never
    : { redirect: Name }
  : never;

type Kept<Items, Subjects> = Items extends unknown
  ? [(Items extends "addArgs" ? "args" : Items extends string ? Items : keyof Items) & Subjects] extends [
      never,
    ]
    ? Items
    : never
  : never;

type Rest<Expected extends readonly unknown[], Subjects, Before extends readonly unknown[] = []> = [
  Subjects,
] extends [never]
  ? Expected
  : Expected extends readonly [infer First, ...infer Others]
    ? Rest<Others, Subjects, [...Before, ...([keyof First & Subjects] extends [never] ? [First] : [])]>
    : [...Before, ...Expected];

/** Where it is not known what was dropped, the rules are left to the run-time checks. */
type Unsure<Each, All = Each> = string extends Each
  ? unknown
  : Each extends unknown
    ? [All] extends [Each]
      ? never
      : unknown
    : never;

/**
 * What a suite runs: a name on `PATH`, a path, a file URL, `inDir(path)`, a contract, or a list of words in
 * which those that start with `./` or `../` are paths. A path is relative to the source file.
 *
 * @example
 * ```ts
 * import { type Program, suite, test } from "argvet";
 *
 * const cli: Program = ["node", "./cli.js"];
 * export default suite("cli", cli, [test("starts").expectExit(0)]);
 * ```
 */
export type Program =
  | string
  | FileUrl
  | InDir
  | readonly (string | FileUrl | InDir)[]
  | Contract
  // A contract by its shape alone, so that one from another copy of argvet fits.
  | { readonly "~accepts": unknown };

/**
 * A program together with what its command line accepts, as `program` gives it.
 *
 * @example
 * ```ts
 * import { type Contract, suite, test } from "argvet";
 *
 * const smoke = (tool: Contract) => suite("smoke", tool, [test("starts").expectExit(0)]);
 * ```
 */
export interface Contract<out Accepts = unknown> {
  readonly kind: "contract";
  /** For the compiler alone: it has no value at run time. */
  readonly "~accepts": Accepts;

  /**
   * Starts a builder that runs this program. Each argument is checked as it is given, and the editor
   * completes options, commands and choices.
   *
   * @example
   * ```ts
   * import { program } from "argvet";
   *
   * const sort = program("sort", { options: { "-r, --reverse": "flag" } });
   * sort.test("reverses").withArgs("--reverse").withStdin("a\nb\n").expectStdout("b\na\n");
   * ```
   */
  readonly test: <const Name extends string | undefined = undefined>(
    name?: Checked<Name, LabelRule<"a name", Name>>,
  ) => Builder<Name, [], undefined, [], { program: Contract<Accepts> }>;
}
