import type { AnyBuilder, Contract } from "../builder/builder.js";
import type { CheckedParts } from "../checked.js";
import { catchMistakes } from "../mistake.js";
import { parseLabel } from "../rules/names.js";
import type { MemberSpec } from "../spec.js";
import { buildGroupSpec } from "../suites/group-spec.js";
import type { Group } from "../suites/group.js";
import { parseMember } from "../suites/members.js";
import { parseOptions } from "../values/parse.js";
import type { FileUrl } from "../values/paths.js";
import { seal } from "../values/seal.js";
import type { Outcome } from "../values/spec.js";
import { listRefusals, mentionsAny } from "./refusals.js";
import {
  type CommandName,
  type CommandRules,
  getLast,
  getTopPath,
  listNames,
  parseCommands,
  parseContractValue,
  type Path,
} from "./selection.js";
import { parseArgs, type ValidLine } from "./valid-line.js";

const KINDS = [
  "help",
  "unknown-option",
  "unknown-command",
  "missing-value",
  "wrong-choice",
  "non-number",
  "full-disk",
  "color",
] as const;

type Kind = (typeof KINDS)[number];
type Words = readonly (string | FileUrl)[];

interface Case {
  readonly kind: Kind;
  readonly option?: string | undefined;
  readonly test: AnyBuilder;
}

/**
 * A group that tests what any well-made program does: it prints its help, and it refuses each kind of wrong
 * command line with a message that names the fault. A program that fails to refuse one does its real work.
 *
 * @example
 * ```ts
 * import { conventions, program, suite } from "argvet";
 *
 * const sort = program("sort", { options: { "-k, --key": "value", "--parallel": "number" } });
 * export default suite("sort", sort, [conventions(sort)]);
 * ```
 */
export function conventions<
  Accepts,
  const Commands extends readonly (CommandName<Accepts> | (string & {}))[],
>(
  contract: { readonly "~accepts": Accepts },
  options?: {
    /** The commands to run, such as `"remote add"`. No other is. */
    readonly commands?:
      | CheckedParts<Commands, CommandRules<Accepts, Commands>, never, readonly (string & {})[]>
      | undefined;
    /** Words that make a valid line. In a table, a command's follow its name, and those of `""` come first. */
    readonly args?: Words | { readonly [command: string]: Words } | undefined;
    /** The kinds of case to skip, each with the reason. */
    readonly except?: { readonly [Name in Kind]?: string | undefined } | undefined;
  },
): Group<"conventions", never, undefined> {
  return catchMistakes(conventions, (here) => {
    const source = here();
    const accepts = parseContractValue("the first argument of conventions", contract);
    const given = parseOptions("the options of conventions", options, ["commands", "args", "except"]);
    const listed = parseCommands(accepts, given.commands);
    const findLine = parseArgs(accepts, listed, given.args);
    const reasons = parseExceptions(given.except);
    const start = (): AnyBuilder => (contract as Contract).test();
    const toMember = (prefix: readonly string[], { kind, option, test }: Case): MemberSpec => {
      const reason = reasons.get(kind);
      const name = `${prefix.join(" ")}${prefix.length > 0 ? ": " : ""}${kind}${option ? ` ${option}` : ""}`;
      return parseMember(reason === undefined ? test : test.skip(reason), source, name);
    };
    const members = [getTopPath(accepts), ...listed].flatMap((path) =>
      listCases(start, path, accepts.help ?? ["--help"], findLine(path), reasons).map((one) =>
        toMember(listNames(path), one),
      ),
    );
    return seal({ kind: "group", name: "conventions" }, buildGroupSpec("conventions", source, members, {}));
  });
}

function parseExceptions(given: unknown): Map<string, string> {
  const reasons = Object.entries(parseOptions("except", given, KINDS)).filter(([, one]) => one !== undefined);
  return new Map(reasons.map(([kind, reason]) => [kind, parseLabel("a reason", reason)]));
}

/** Every word is unchecked, so that these tests are no use of an option for `exhaustive`. */
function listCases(
  start: () => AnyBuilder,
  path: Path,
  help: readonly string[],
  line: ValidLine,
  reasons: ReadonlyMap<string, string>,
): Case[] {
  const run = (words: readonly string[], isPlain = hasNoColor): AnyBuilder => {
    const test = start().withUncheckedArgs(...words);
    return reasons.has("color") ? test : test.expectThat("no colour codes in a pipe", isPlain);
  };
  const fail = (words: readonly string[]): AnyBuilder => run(words).expectExit(isNonzero);
  // A help that is a command, as in `git help commit`, comes before the command that it is about.
  const names = listNames(path);
  const asksHelp = help[0]?.startsWith("-") ? [...names, ...help] : [...help, ...names];
  const showHelp = (): AnyBuilder => run(asksHelp).expectExit(0);
  return [
    { kind: "help", test: showHelp().expectStdout(/\S/) },
    // Colour is a check of every case, so it needs a test of its own only to show that it is skipped.
    ...(reasons.has("color") && names.length === 0 ? [{ kind: "color", test: showHelp() } as const] : []),
    {
      kind: "full-disk",
      test: run(asksHelp, ({ stderr }) => stderr.search(COLOR) < 0)
        .expectExit(isNonzero)
        .withRedirect({ stdout: "/dev/full" })
        .skipIf(process.platform !== "linux", "only Linux is sure to have /dev/full"),
    },
    ...listRefusals(getLast(path), line).map(({ kind, option, words, names: wanted }) => ({
      kind,
      option,
      test: fail(words).expectThat(`stderr names ${wanted.join(" or ")}`, ({ stderr }) =>
        mentionsAny(stderr.replace(COLOR, ""), wanted),
      ),
    })),
  ];
}

const COLOR = /\x1b\[[\d;:]*m/g;

function hasNoColor({ stdout, stderr }: Outcome): boolean {
  return (stdout + stderr).search(COLOR) < 0;
}

/** A failure shows this function's name, where it would show an arrow function's code. */
function isNonzero(code: number): boolean {
  return code !== 0;
}
