import { specOf, tagOf, textOf, wrongType } from "./given.js";
import { refuse } from "./mistake.js";
import { isBytes } from "./paths.js";
import { EMPTY_TEXT, predicateOf, soughtTextOf } from "./rules/matchers.js";
import { sealed } from "./sealed.js";
import { say } from "./sentence.js";
import type { MatcherSpec } from "./spec.js";

/** What `contains` and its kin keep. */
interface MatchSpec {
  readonly kind: "matcher";
  readonly matcher: MatcherSpec;
}

export function matcherOf(value: unknown): MatcherSpec {
  if (typeof value === "string") return { kind: "exact", data: textOf("an expected text", value) };
  if (typeof value === "function") {
    if ("~standard" in value) refuse("a schema is not a matcher: wrap it as json(schema)");
    return { kind: "predicate", accepts: predicateOf(value) };
  }
  const spec = specOf(value);
  if (spec?.kind === "matcher") return (spec as MatchSpec).matcher;
  if (spec?.kind === "fromFile") refuse("fromFile is for input: to compare with a file, use golden(path)");
  if (isBytes(value)) return { kind: "exact", data: new Uint8Array(value) };
  if (isRegExp(value)) {
    const { source, flags } = regExpOf(value);
    return { kind: "regexp", source, flags };
  }
  return wrongType("a matcher", "text, bytes, a RegExp, a function or one such as contains(text)", value);
}

/** The way back: a frozen public matcher. */
export function shownMatcher(matcher: MatcherSpec): unknown {
  const made = (value: unknown, kind: string = matcher.kind): unknown => {
    const spec: MatchSpec = { kind: "matcher", matcher };
    return sealed({ kind, value }, spec);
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
      return made(matcher.text);
    case "inOrder":
      return made(Object.freeze(matcher.texts));
    case "like":
      return made(matcher.pattern);
    case "lines":
      return made(Object.freeze(matcher.lines.map(shownMatcher)));
    case "json":
      return made(matcher.value);
    case "schema":
      return made(matcher.schema, "json");
    case "golden":
      return made(matcher.path);
    case "not":
      return made(shownMatcher(matcher.matcher));
  }
}

/** What a dialogue or a service waits for. */
export function cueOf(seeker: string, value: unknown): string | RegExp {
  if (isRegExp(value)) {
    const cue = regExpOf(value);
    // Before any output has come, it would be met already.
    return cue.test("") ? refuse(say(EMPTY_TEXT, `${seeker} for ${cue}`)) : cue;
  }
  if (typeof value === "string") return soughtTextOf(seeker, value);
  return wrongType(seeker, "text or a RegExp", value);
}

function isRegExp(value: unknown): value is RegExp {
  return tagOf(value) === "RegExp";
}

/** Without `g`, which would make one match depend on the last. */
function regExpOf({ source, flags }: RegExp): RegExp {
  if (source === "(?:)") refuse(say(EMPTY_TEXT, "an empty RegExp"));
  return new RegExp(source, flags.replace("g", ""));
}
