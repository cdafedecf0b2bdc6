import type { StandardSchemaV1 } from "@standard-schema/spec";
import { flagOf, listOf, optionsOf, textOf } from "./given.js";
import { jsonValueOf } from "./json-value.js";
import { matcherOf, type MatchSpec } from "./matcher-spec.js";
import { defining, refuse } from "./mistake.js";
import { type FileUrl, userPathOf } from "./paths.js";
import { EMPTY_TEXT, patternOf, soughtTextOf } from "./rules/matchers.js";
import { toleranceOf } from "./rules/numbers.js";
import { sealed } from "./sealed.js";
import { say } from "./sentence.js";
import type { MatcherSpec } from "./spec.js";

export interface Match {
  readonly kind: string;
}

export function contains(text: string): Match {
  return defining(contains, () => match({ kind: "contains", text: soughtTextOf("contains", text) }));
}

export function inOrder(...texts: string[]): Match {
  return defining(inOrder, () => {
    if (texts.length === 0) refuse(say(EMPTY_TEXT, "inOrder"));
    return match({ kind: "inOrder", texts: texts.map((text) => soughtTextOf("inOrder", text)) });
  });
}

export function like(pattern: string): Match {
  return defining(like, () => match({ kind: "like", pattern: patternOf(pattern) }));
}

export function lines(matchers: readonly unknown[], options?: { anyOrder?: boolean }): Match {
  return defining(lines, () => {
    const { anyOrder } = optionsOf("the options of lines", options, ["anyOrder"]);
    const each = listOf("the first argument of lines", matchers).map(matcherOf);
    return match({ kind: "lines", lines: each, anyOrder: flagOf("anyOrder", anyOrder) });
  });
}

export function json(value: unknown): Match {
  return defining(json, () =>
    match(isSchema(value) ? { kind: "schema", schema: value } : { kind: "json", value: jsonValueOf(value) }),
  );
}

export function closeTo(text: string, options?: { absolute?: number; relative?: number }): Match {
  return defining(closeTo, () => {
    const given = optionsOf("the options of closeTo", options, ["absolute", "relative"]);
    const { absolute = 0, relative = given.absolute === undefined ? 1e-9 : 0 } = given;
    return match({
      kind: "closeTo",
      text: textOf("the text of closeTo", text),
      absolute: toleranceOf(absolute),
      relative: toleranceOf(relative),
    });
  });
}

export function golden(path: string | FileUrl, options?: { like?: boolean }): Match {
  return defining(golden, (here) =>
    match({
      kind: "golden",
      path: userPathOf("the path of golden", path, here),
      like: flagOf("like", optionsOf("the options of golden", options, ["like"]).like),
    }),
  );
}

export function not(matcher: unknown): Match {
  return defining(not, () => match({ kind: "not", matcher: matcherOf(matcher) }));
}

function match(matcher: MatcherSpec): Match {
  const spec: MatchSpec = { kind: "matcher", matcher };
  return sealed({ kind: matcher.kind }, spec);
}

function isSchema(value: unknown): value is StandardSchemaV1 {
  return (
    typeof (value as Partial<StandardSchemaV1> | null | undefined)?.["~standard"]?.validate === "function"
  );
}
