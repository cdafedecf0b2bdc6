import { specOf, tagOf, textOf, wrongType } from "./given.js";
import { refuse } from "./mistake.js";
import { isBytes } from "./paths.js";
import { EMPTY_TEXT, predicateOf, soughtTextOf } from "./rules/matchers.js";
import { say } from "./sentence.js";
import type { MatcherSpec } from "./spec.js";

/** What `contains` and its kin keep. */
export interface MatchSpec {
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

/** What a dialogue or a service waits for. */
export function cueOf(seeker: string, value: unknown): string | RegExp {
  if (isRegExp(value)) return regExpOf(value);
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
