import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Checked, CheckedNumber, CheckedRest, CheckedWhole, Other } from "../checked.js";
import { catchMistakes, refuse } from "../mistake.js";
import type { MatcherRule } from "../rules/expectations.js";
import {
  EMPTY_TEXT,
  type NormalizerRule,
  parseLikePattern,
  parseNormalizer,
  parsePredicate,
  parseSoughtText,
  type PatternRule,
  type ResultRule,
  type SoughtTextRule,
} from "../rules/matchers.js";
import { parseTolerance, type ToleranceRule } from "../rules/numbers.js";
import type { TypeRule } from "../rules/slips.js";
import { say } from "../sentence.js";
import { parseJsonValue } from "./json-value.js";
import {
  type Match,
  type MatcherSpec,
  type Matching,
  parseMatcher,
  toPublicMatcher,
} from "./matcher-spec.js";
import { parseBoolean, parseList, parseOptions, parseText, refuseExtra } from "./parse.js";
import { type FileUrl, resolveUserPath } from "./paths.js";

/**
 * Matches output that has this text somewhere.
 *
 * @example
 * ```ts
 * import { contains, test } from "argvet";
 *
 * test("explains").withArgs("--help").expectStdout(contains("Usage:"));
 * ```
 */
export function contains<const Text extends string>(
  text: Checked<Text, SoughtTextRule<"contains", Text>>,
): Match<"contains", Text> {
  return catchMistakes(contains, () => {
    refuseExtra("contains", meant(arguments), 1);
    return match({ kind: "contains", text: parseSoughtText("contains", text) });
  });
}

/**
 * Matches output that has each of these texts, in this order.
 *
 * @example
 * ```ts
 * import { inOrder, test } from "argvet";
 *
 * test("builds, then links").expectStdout(inOrder("compiling", "linking", "done"));
 * ```
 */
export function inOrder<const Texts extends readonly string[]>(
  ...texts: CheckedRest<Texts, { [At in keyof Texts]: SoughtTextRule<"inOrder", Texts[At]> }>
): Match<"inOrder", Texts> {
  return catchMistakes(inOrder, () => {
    const given = parseList("the texts", texts);
    if (given.length === 0) refuse(say(EMPTY_TEXT, "inOrder"));
    return match({ kind: "inOrder", texts: given.map((text) => parseSoughtText("inOrder", text)) });
  });
}

/**
 * Matches the whole output against a pattern. `[..]` is any text within a line, a line of `...` is any
 * lines, and `[DIR]` is the test's directory. `[BYTE:5B]` is the byte with that hex code, to write one of these literally.
 *
 * @example
 * ```ts
 * import { like, test } from "argvet";
 *
 * test("reports").expectStdout(like("built [DIR]/out in [..] ms\n...\n"));
 * ```
 */
export function like<const Pattern extends string>(
  pattern: Checked<Pattern, PatternRule<Pattern>>,
): Match<"like", Pattern> {
  return catchMistakes(like, () => match({ kind: "like", pattern: parseLikePattern(pattern) }));
}

/**
 * Matches output line by line: one matcher for each line, without its line end.
 *
 * @example
 * ```ts
 * import { lines, test } from "argvet";
 *
 * test("lists").expectStdout(lines(["a.txt", /^b/], { anyOrder: true }));
 * ```
 */
export function lines<const Lines extends readonly (Matching | Other)[] | Other>(
  matchers: CheckedWhole<
    Lines,
    TypeRule<"the first argument of lines", Lines, readonly unknown[]>,
    { [At in keyof Lines]: MatcherRule<Lines[At]> },
    never,
    readonly Matching[]
  >,
  options?: { readonly anyOrder?: boolean | undefined },
): Match<"lines", Lines> {
  return catchMistakes(lines, () => {
    const { anyOrder } = parseOptions("the options of lines", options, ["anyOrder"]);
    const each = parseList("the first argument of lines", matchers).map(parseMatcher);
    each.forEach(refuseLineEnd);
    return match({ kind: "lines", lines: each, anyOrder: parseBoolean("anyOrder", anyOrder) });
  });
}

/**
 * Matches output that is JSON and equals this value, or that this Standard Schema (zod, valibot and others)
 * accepts. A `bigint` is compared digit for digit.
 *
 * @example
 * ```ts
 * import { json, test } from "argvet";
 *
 * test("counts").expectStdout(json({ files: 2, errors: [] }));
 * ```
 */
export function json<const Value>(value: Value): Match<"json", Value> {
  return catchMistakes(json, () =>
    match(
      isSchema(value) ? { kind: "schema", schema: value } : { kind: "json", value: parseJsonValue(value) },
    ),
  );
}

/**
 * Matches the same text, with each number within either tolerance. With neither given, `relative` is 1e-9.
 *
 * @example
 * ```ts
 * import { closeTo, test } from "argvet";
 *
 * test("finds pi").expectStdout(closeTo("pi = 3.1416\n", { absolute: 1e-4 }));
 * ```
 */
export function closeTo<
  const Text extends string,
  const Absolute extends number = number,
  const Relative extends number = number,
>(
  text: Text,
  options?: {
    readonly absolute?: CheckedNumber<Absolute, ToleranceRule<Absolute>> | undefined;
    readonly relative?: CheckedNumber<Relative, ToleranceRule<Relative>> | undefined;
  },
): Match<"closeTo", Text> {
  return catchMistakes(closeTo, () => {
    const given = parseOptions("the options of closeTo", options, ["absolute", "relative"]);
    const { absolute = 0, relative = given.absolute === undefined ? 1e-9 : 0 } = given;
    return match({
      kind: "closeTo",
      text: parseText("the text of closeTo", text),
      absolute: parseTolerance(absolute),
      relative: parseTolerance(relative),
    });
  });
}

/**
 * Matches the content of a stored file, exactly or as a `like` pattern. Its path is relative to the source
 * file. `--update` writes it.
 *
 * @example
 * ```ts
 * import { golden, test } from "argvet";
 *
 * test("prints its help").withArgs("--help").expectStdout(golden("./golden/help.txt"));
 * ```
 */
export function golden(
  path: string | FileUrl,
  options?: { readonly like?: boolean | undefined },
): Match<"golden", string> {
  return catchMistakes(golden, (here) =>
    match({
      kind: "golden",
      path: resolveUserPath("the path of golden", path, here),
      like: parseBoolean("like", parseOptions("the options of golden", options, ["like"]).like),
    }),
  );
}

/**
 * Matches a text exactly, which `--update` writes into this call. Without a text it fails until then. Several lines
 * are a template literal, less the indentation of its last line.
 *
 * @example
 * ```ts
 * import { snapshot, test } from "argvet";
 *
 * test("prints its help").withArgs("--help").expectStdout(snapshot());
 * test("prints its version").withArgs("--version").expectStdout(snapshot("tool 1.4.0\n"));
 * ```
 */
export function snapshot<const Text extends string | undefined = undefined>(
  text?: Text,
): Match<"snapshot", NoInfer<Text>> {
  return catchMistakes(snapshot, (here) => {
    refuseExtra("snapshot", meant(arguments), 1);
    return match({
      kind: "snapshot",
      text: text === undefined ? undefined : parseText("the text of snapshot", text),
      source: here(),
    });
  });
}

/**
 * Matches content for whose bytes the predicate returns `true`.
 *
 * @example
 * ```ts
 * import { bytes, test } from "argvet";
 *
 * test("writes gzip").expectStdout(bytes((data) => data[0] === 0x1f && data[1] === 0x8b));
 * ```
 */
export function bytes<Result>(
  predicate: Checked<(bytes: Uint8Array) => Result, ResultRule<Result>>,
): Match<"bytes", (bytes: Uint8Array) => Result> {
  return catchMistakes(bytes, () => {
    refuseExtra("bytes", meant(arguments), 1);
    return match({ kind: "bytes", accepts: parsePredicate(predicate) });
  });
}

/**
 * Matches what a function makes of the text: for white space, and for what changes from run to run. A golden file or a
 * snapshot inside it stores the normalized text.
 *
 * @example
 * ```ts
 * import { normalized, test } from "argvet";
 *
 * test("lists").expectStdout(normalized((text) => text.replace(/ +/g, " "), "a 1\nb 22\n"));
 * ```
 */
export function normalized<Result, const Inner extends Matching | Other = Matching>(
  normalize: Checked<(text: string) => Result, NormalizerRule<Result>>,
  matcher: Checked<Inner, MatcherRule<Inner>>,
): Match<"normalized", Inner> {
  return catchMistakes(normalized, () => {
    refuseExtra("normalized", arguments.length, 2);
    return match({
      kind: "normalized",
      normalize: parseNormalizer(normalize),
      matcher: parseMatcher(matcher),
    });
  });
}

/**
 * Matches what the matcher does not.
 *
 * @example
 * ```ts
 * import { contains, not, test } from "argvet";
 *
 * test("is clean").expectStderr(not(contains("warning")));
 * ```
 */
export function not<const Inner extends Matching | Other = Matching>(
  matcher: Checked<Inner, MatcherRule<Inner>>,
): Match<"not", Inner> {
  return catchMistakes(not, () => {
    refuseExtra("not", meant(arguments), 1);
    return match({ kind: "not", matcher: parseMatcher(matcher) });
  });
}

function match<Public extends Match>(matcher: MatcherSpec): Public {
  return toPublicMatcher(matcher) as Public;
}

/** How many arguments were meant: `texts.map(contains)` adds an index and the list. */
function meant(given: IArguments): number {
  return Array.isArray(given[2]) ? 1 : given.length;
}

function isSchema(value: unknown): value is StandardSchemaV1 {
  return (
    typeof (value as Partial<StandardSchemaV1> | null | undefined)?.["~standard"]?.validate === "function"
  );
}

function refuseLineEnd(matcher: MatcherSpec): void {
  if (matcher.kind === "not") refuseLineEnd(matcher.matcher);
  const text = matcher.kind === "exact" ? matcher.data : matcher.kind === "contains" ? matcher.text : "";
  if (Buffer.from(text).includes("\n"))
    refuse("no line holds a line end: give lines one matcher for each line, without its \\n");
}
