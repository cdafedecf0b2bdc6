import type { IfLiteral } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import { getTypeTag, parseFunction, parseText } from "../values/parse.js";

export const EMPTY_TEXT = "every output holds the empty text, so % cannot fail: give it some text";
export const ANY_LINES = "a pattern of only '...' matches every output: add a line that must be there";
export const NOT_BOOLEAN =
  "a predicate must return true or false: return a comparison, or use expectNoThrow for assertions";
export const NOT_TEXT = "the function of normalized must return the text: return a string, and not a promise";
export const RETURNS_BOOLEAN =
  "expectNoThrow ignores what is returned, so false would pass: throw instead, or use expectThat";

export type SoughtTextRule<Seeker extends string, Text> = [Text] extends [""]
  ? IfLiteral<Text, Say<typeof EMPTY_TEXT, [Seeker]>>
  : never;

export type PatternRule<Pattern> = [Pattern] extends [`...${string}`]
  ? IfLiteral<Pattern, OnlyDots<Pattern>>
  : never;

type OnlyDots<Pattern> = Pattern extends "..." | "...\n"
  ? typeof ANY_LINES
  : Pattern extends `...\n${infer Rest}`
    ? OnlyDots<Rest>
    : never;

/** The rule for a matcher, which may be a predicate. */
export type PredicateRule<Value> = [Value] extends [(...args: never) => infer Result]
  ? ResultRule<Result>
  : never;

export type ResultRule<Result> = [Result] extends [boolean]
  ? never
  : unknown extends Result
    ? never
    : typeof NOT_BOOLEAN;

export type NormalizerRule<Result> = [Result] extends [string]
  ? never
  : unknown extends Result
    ? never
    : typeof NOT_TEXT;

/** An assertion may well return `true`, or what it was given: only a result that is always a boolean is a predicate's. */
export type AssertionRule<Result> = [Result] extends [boolean]
  ? 0 extends 1 & Result
    ? never
    : false extends Result
      ? typeof RETURNS_BOOLEAN
      : never
  : never;

export function parseSoughtText(seeker: string, value: unknown): string {
  if (value instanceof RegExp)
    refuse(`${seeker} takes text: a RegExp is a matcher as it is, so give it alone`);
  return parseText(`the text of ${seeker}`, value) || refuse(say(EMPTY_TEXT, seeker));
}

export function parseLikePattern(value: unknown): string {
  const pattern = parseText("a pattern", value);
  return /^\.\.\.(\n\.\.\.)*\n?$/.test(pattern) ? refuse(ANY_LINES) : pattern;
}

/** What any other function returns is known only once it has run, and is the judge's to check. */
export function parsePredicate(value: unknown): (...args: unknown[]) => unknown {
  const predicate = parseFunction("a predicate", value);
  return getTypeTag(predicate) === "Function" ? predicate : refuse(NOT_BOOLEAN);
}

export function parseNormalizer(value: unknown): (text: string) => unknown {
  const normalize = parseFunction("the first argument of normalized", value);
  return getTypeTag(normalize) === "Function" ? normalize : refuse(NOT_TEXT);
}
