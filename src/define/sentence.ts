// A sentence is written once, as a constant with a `%` for each value. `Say` fills it in for the compiler
// and `say` at run time.

import type { IfLiteral, OneOf } from "./checked.js";

type Value = string | number;

export type Say<Sentence extends string, Values extends readonly unknown[] = []> = Values extends readonly [
  infer First extends Value,
  ...infer Rest,
]
  ? Sentence extends `${infer Before}%${infer After}`
    ? `${Before}${Clip<`${First}`>}${Say<After, Rest>}`
    : Sentence
  : Sentence;

export function say(sentence: string, ...values: readonly Value[]): string {
  let next = 0;
  return sentence.replaceAll("%", () => visible(clip(String(values[next++]))));
}

/** As `say`, for values that are clipped and escaped already. */
export function sayWhole(sentence: string, ...values: readonly string[]): string {
  let next = 0;
  return sentence.replaceAll("%", () => values[next++] ?? "");
}

export type SayWhole<
  Sentence extends string,
  Text extends string,
> = Sentence extends `${infer Before}%${infer After}` ? `${Before}${Text}${After}` : never;

/** As many of a union's texts as fit in a sentence, in the compiler's order. */
export type Listing<Texts, After extends string = "", Last extends string = OneOf<Texts>> = [Texts] extends [
  never,
]
  ? After
  : Forty<Forty<Forty<Forty<["", After]>>>> extends []
    ? Listing<Exclude<Texts, Last>, `'${Clip<Last>}'${After extends "" ? "" : ", "}${After}`>
    : `${After} and more`;

export function listing(texts: readonly string[]): string {
  return texts.map((text) => `'${visible(text)}'`).join(", ");
}

/** tsc cuts a type's text at 320 characters, so a value gets 40 and the cure at the end is never lost. */
type Clip<Text extends string> =
  Forty<["", Text]> extends [infer Head extends string, `${infer _}${string}`] ? `${Head}...` : Text;

type Forty<Split> = Ten<Ten<Ten<Ten<Split>>>>;

type Ten<Split> = Split extends [
  infer Head extends string,
  `${infer A}${infer B}${infer C}${infer D}${infer E}${infer F}${infer G}${infer H}${infer I}${infer J}${infer Rest}`,
]
  ? [`${Head}${A}${B}${C}${D}${E}${F}${G}${H}${I}${J}`, Rest]
  : [];

function clip(text: string): string {
  const head = Array.from(text.slice(0, 80)).slice(0, 40).join("");
  return head.length < text.length ? `${head}...` : text;
}

const ESCAPES: { readonly [character: string]: string } = {
  "\0": "\\0",
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\v": "\\v",
  "\f": "\\f",
  "\r": "\\r",
  "\\": "\\\\",
};

/** Escapes as tsc does when it prints a literal, so that both show the same line. */
function visible(text: string): string {
  return text.replace(
    /[\0-\x1f\\\x85\u2028\u2029]/g,
    (one) => ESCAPES[one] ?? `\\u${one.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`,
  );
}

/** Adds the test's name to a sentence that the compiler cannot put on the test itself. */
export type InTest<Sentence, Name> = Sentence extends string
  ? [IfLiteral<Name, Name>] extends [never]
    ? Sentence
    : `${Sentence} (in '${Clip<Name & string>}')`
  : Sentence;

/** A sentence of the compiler's as the run-time check gives it, which points at the test and need not name it. */
export function dropTestName(sentence: string): string {
  return sentence.replace(/ \(in '.*'\)$/s, "");
}
