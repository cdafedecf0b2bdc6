import { functionOf, tagOf, textOf } from "../given.js";
import { refuse } from "../mistake.js";
import { say } from "../sentence.js";

export const EMPTY_TEXT = "every output holds the empty text, so % cannot fail: give it some text";
export const ANY_LINES = "a pattern of only '...' matches every output: add a line that must be there";
export const NOT_BOOLEAN =
  "a predicate must return true or false: return a comparison, or use expectNoThrow for assertions";
export const RETURNS_BOOLEAN =
  "expectNoThrow ignores what is returned, so false would pass: throw instead, or use expectThat";

export function soughtTextOf(seeker: string, value: unknown): string {
  return textOf(`the text of ${seeker}`, value) || refuse(say(EMPTY_TEXT, seeker));
}

export function patternOf(value: unknown): string {
  const pattern = textOf("a pattern", value);
  return /^\.\.\.(\n\.\.\.)*\n?$/.test(pattern) ? refuse(ANY_LINES) : pattern;
}

/** What any other function returns is known only once it has run, and is the judge's to check. */
export function predicateOf(value: unknown): (...args: unknown[]) => unknown {
  const predicate = functionOf("a predicate", value);
  return tagOf(predicate) === "Function" ? predicate : refuse(NOT_BOOLEAN);
}
