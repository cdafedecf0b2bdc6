import type { CheckedRest, Or } from "../checked.js";
import type { GrammarOf } from "../contract/grammar.js";
import type { Offering } from "../contract/offers.js";
import type { Line, OwnContract } from "../contract/rules.js";
import type { Subtract } from "../type-arithmetic.js";
import type { FileUrl } from "../values/paths.js";
import type { InDir } from "../values/spec.js";
import type { WordRule } from "./words.js";

/** The rule for words that follow `Before`. `Spec` is what the builder's own contract accepts, if it has one. */
export type ContractWords<
  Words extends readonly unknown[],
  Before extends readonly unknown[],
  First,
  Facts,
  Spec = OwnContract<Facts>,
> = [Spec] extends [never]
  ? CheckedWords<Words, First, Facts>
  : [Words] extends [never]
    ? Words
    : ReadOrOffered<Words, Before, First, Facts, Spec, Words>[0];

/** Most words are plain text, and one look at their union lets them through. */
export type CheckedWords<Words extends readonly unknown[], First, Facts> = [
  Unplain<Words[number]> | First,
] extends [never]
  ? [Words] extends [readonly []]
    ? (string | FileUrl | InDir)[]
    : Words
  : EachWord<Words, First, Facts>[0];

type Unplain<Word> = Word extends `${string}\0${string}` ? Word : Word extends string ? never : Word;

type EachWord<Words, First, Facts> = Words extends readonly unknown[]
  ? [CheckedRest<Words, WordRules<Words, First, Facts>, Facts>]
  : never;

type ReadOrOffered<
  Words,
  Before extends readonly unknown[],
  First,
  Facts,
  Spec,
  All extends readonly unknown[],
> = Words extends readonly unknown[]
  ? unknown extends Words[number]
    ? [Offering<GrammarOf<Spec>, Before, Words>]
    : // Taken for no words; and it lets any words through while a type parameter leaves this unresolved.
      [Words[number]] extends [never]
      ? [readonly (string | FileUrl | InDir)[]]
      : [
          CheckedRest<
            Words,
            WordRules<Words, First, Facts, Breach<Line<Spec, [...Before, ...All]>, Before["length"]>>,
            Facts
          >,
        ]
  : never;

/** The sentence under the position of its word. One about an earlier call's word has been given. */
type Breach<Read extends { at: unknown; wrong: unknown }, Start extends number> = [Read["wrong"]] extends [
  never,
]
  ? {}
  : number extends Start
    ? {}
    : Record<`${Subtract<Read["at"] & number, Start>}`, Read["wrong"]>;

type WordRules<Words, First, Facts, Breaches = {}> = {
  [At in keyof Words]: Or<
    WordRule<"an argument", Words[At], Facts>,
    Or<First, Breaches[At & keyof Breaches]>
  >;
};
