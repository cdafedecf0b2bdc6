import type { AnyLevel } from "./grammar.js";
import type { Step } from "./step.js";

/**
 * The words that an editor offers. To find them the language service checks the call again with the word
 * under the cursor typed `any`, so they are wanted for that word alone: they cost `tsc` nothing, and never
 * crowd a mistake's sentence. Words that cannot be read are stepped over.
 */
export type Offers<At extends AnyLevel, Words, Next = "word"> = Words extends readonly [
  infer Word,
  ...infer Rest,
]
  ? unknown extends Word
    ? Next extends [unknown, infer Kind]
      ? Choices<Kind>
      : | keyof At["commands"]
        | (Next extends "word" | "maybe" ? keyof At["options"] | WithChoices<At["options"]> : never)
    : [Step<At, Next, Word>] extends [[infer Level extends AnyLevel, infer After, unknown]]
      ? Offers<Level, Rest, After>
      : Offers<At, Rest>
  : never;

/** The parameters of a call that adds `Words` after `Before`, while the editor asks for completions. */
export type Offering<
  Grammar extends AnyLevel,
  Before extends readonly unknown[],
  Words extends readonly unknown[],
> =
  // Nothing is inferred through `infer`, which keeps the `any` in `Words`.
  [Words, Offers<Grammar, [...Before, ...Words]>] extends [
    infer Given extends readonly unknown[],
    infer Offered,
  ]
    ? { [At in keyof Given]: unknown extends Given[At] ? Offered | {} : Given[At] }
    : never;

type Choices<Kind> = Kind extends readonly (infer Choice extends string)[]
  ? `${Choice}`
  : Kind extends { first: infer First }
    ? Choices<First>
    : never;

type WithChoices<Options, Name = keyof Options> = Name extends keyof Options & `--${string}`
  ? Options[Name] extends [infer Kind, unknown]
    ? `${Name}=${Choices<Kind>}`
    : never
  : never;
