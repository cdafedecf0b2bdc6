import { types } from "node:util";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Source } from "../../shared/source.js";
import { refuse } from "../mistake.js";
import { EMPTY_TEXT, parsePredicate, parseSoughtText } from "../rules/matchers.js";
import { OBJECT_AS_MATCHER, refuseMatcher } from "../rules/slips.js";
import { say } from "../sentence.js";
import { getSpec, parseText, wrongType } from "./parse.js";
import { seal } from "./seal.js";

/** What `contains` and its kin keep. */
interface MatchSpec {
  readonly kind: "matcher";
  readonly matcher: MatcherSpec;
}

export function parseMatcher(value: unknown): MatcherSpec {
  if (typeof value === "string")
    return { kind: "exact", data: parseText("an expected text", value, "give bytes") };
  if (typeof value === "function") {
    if ("~standard" in value) refuse(OBJECT_AS_MATCHER);
    return { kind: "predicate", accepts: parsePredicate(value) };
  }
  const spec = getSpec(value);
  if (spec?.kind === "matcher") return (spec as MatchSpec).matcher;
  if (types.isUint8Array(value)) return { kind: "exact", data: new Uint8Array(value) };
  if (types.isRegExp(value)) {
    const { source, flags } = copyRegExp(value);
    return { kind: "regexp", source, flags };
  }
  return refuseMatcher(value);
}

/** The frozen value that users see for a matcher. */
export function toPublicMatcher(matcher: MatcherSpec): string | object {
  const made = (value: unknown, kind: string = matcher.kind): object => {
    const spec: MatchSpec = { kind: "matcher", matcher };
    return seal({ kind, value }, spec);
  };
  switch (matcher.kind) {
    case "exact":
      return matcher.data.slice();
    case "regexp":
      return Object.freeze(new RegExp(matcher.source, matcher.flags));
    case "predicate":
      return matcher.accepts;
    case "contains":
    case "closeTo":
    case "snapshot":
      return made(matcher.text);
    case "inOrder":
      return made(Object.freeze(matcher.texts));
    case "like":
      return made(matcher.pattern);
    case "lines":
      return made(Object.freeze(matcher.lines.map(toPublicMatcher)));
    case "json":
      return made(matcher.value);
    case "schema":
      return made(matcher.schema, "json");
    case "golden":
      return made(matcher.path);
    case "bytes":
      return made(matcher.accepts);
    case "normalized":
    case "not":
      return made(toPublicMatcher(matcher.matcher));
  }
}

/** What a dialogue or a service waits for. */
export function parseWait(seeker: string, value: unknown): string | RegExp {
  if (types.isRegExp(value)) {
    const cue = copyRegExp(value);
    // A RegExp that fits the empty text would be met before any output has come.
    return cue.test("") ? refuse(say(EMPTY_TEXT, `${seeker} for ${cue}`)) : cue;
  }
  if (typeof value === "string") return parseSoughtText(seeker, value);
  return wrongType(seeker, "text or a RegExp", value);
}

/** Copies a RegExp without `g`, which would make one match depend on the last. */
function copyRegExp({ source, flags }: RegExp): RegExp {
  if (source === "(?:)") refuse(say(EMPTY_TEXT, "an empty RegExp"));
  return new RegExp(source, flags.replace("g", ""));
}

export type MatcherSpec =
  | { readonly kind: "exact"; readonly data: string | Uint8Array }
  | { readonly kind: "regexp"; readonly source: string; readonly flags: string }
  | { readonly kind: "predicate"; readonly accepts: (text: string) => unknown }
  | { readonly kind: "bytes"; readonly accepts: (bytes: Uint8Array) => unknown }
  | {
      readonly kind: "normalized";
      readonly normalize: (text: string) => unknown;
      readonly matcher: MatcherSpec;
    }
  | { readonly kind: "contains"; readonly text: string }
  | { readonly kind: "inOrder"; readonly texts: readonly string[] }
  | { readonly kind: "like"; readonly pattern: string }
  | { readonly kind: "lines"; readonly lines: readonly MatcherSpec[]; readonly anyOrder: boolean }
  | { readonly kind: "json"; readonly value: unknown }
  | { readonly kind: "schema"; readonly schema: StandardSchemaV1 }
  | { readonly kind: "closeTo"; readonly text: string; readonly absolute: number; readonly relative: number }
  | { readonly kind: "golden"; readonly path: string; readonly like: boolean }
  | { readonly kind: "snapshot"; readonly text: string | undefined; readonly source: Source }
  | { readonly kind: "not"; readonly matcher: MatcherSpec };

/**
 * What a stream, a screen or a file is compared with. Text and bytes must be equal; a `RegExp` must match
 * somewhere; a function must return `true`.
 *
 * @example
 * ```ts
 * import { type Matcher, test } from "argvet";
 *
 * const prints = (name: string, matcher: Matcher) => test(name).expectStdout(matcher);
 * prints("is short", (text) => text.length < 80);
 * ```
 */
export type Matcher = string | Uint8Array | RegExp | ((text: string) => boolean) | Match;

/** As `Matcher`, but it lets a predicate with the wrong result through to its rule. */
export type Matching = string | Uint8Array | RegExp | ((text: string) => unknown) | Match;

/**
 * A matcher that `contains`, `like` or one of their kin made: which of them, and from what.
 *
 * @example
 * ```ts
 * import { contains, type Match } from "argvet";
 *
 * const usage: Match<"contains", "Usage:"> = contains("Usage:");
 * ```
 */
export interface Match<
  Kind extends string =
    | "contains"
    | "inOrder"
    | "like"
    | "lines"
    | "json"
    | "closeTo"
    | "golden"
    | "not"
    | "bytes"
    | "normalized"
    | "snapshot",
  Value = unknown,
> {
  readonly kind: Kind;
  readonly value: Value;
}
