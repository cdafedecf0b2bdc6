import { say, type Say } from "../sentence.js";
import type { OptionKind } from "../values/spec.js";
import { addSuggestion } from "./suggest.js";

export const VALUE_ON_FLAG = "option '%' takes no value: remove the '=' and what follows it";
export const NOT_A_NUMBER = "option '%' takes a number, not '%': give one, or use .withUncheckedArgs(...)";
export const NOT_A_CHOICE = "option '%' does not take '%': give one of %";

/** The objection to a literal value of the option spelt `Name`. */
export type ValueRule<Name, Kind, Value> = [Kind] extends [readonly string[]]
  ? // The template makes a member of an enum equal to its text.
    Value extends `${Kind[number]}`
    ? never
    : Say<typeof NOT_A_CHOICE, [Name, Value, Listed<Kind>]>
  : [Kind] extends ["flag"]
    ? Say<typeof VALUE_ON_FLAG, [Name]>
    : [Kind] extends ["number"]
      ? Value extends `${number}`
        ? never
        : Say<typeof NOT_A_NUMBER, [Name, Value]>
      : [Kind] extends [{ first: infer First }]
        ? ValueRule<Name, First, Value>
        : never;

export function valueMistake(name: string, kind: OptionKind, value: string): string | undefined {
  if (typeof kind !== "string") {
    if (kind.includes(value)) return undefined;
    return addSuggestion(say(NOT_A_CHOICE, name, value, kind.slice(0, 21).join(", ")), value, kind);
  }
  if (kind === "flag") return say(VALUE_ON_FLAG, name);
  return kind === "number" && !isNumber(value) ? say(NOT_A_NUMBER, name, value) : undefined;
}

/** What the compiler takes for `${number}`. */
export function isNumber(text: string): boolean {
  return text !== "" && Number.isFinite(Number(text));
}

/** A sentence clips a value, so no more than the first 21 choices can show. */
type Listed<Choices, Seen extends 0[] = []> = Choices extends readonly [
  infer First extends string,
  ...infer Rest,
]
  ? Rest extends []
    ? First
    : Seen["length"] extends 20
      ? First
      : `${First}, ${Listed<Rest, [...Seen, 0]>}`
  : "its choices";
