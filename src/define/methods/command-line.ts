import type { Subtract } from "type-fest";
import type { Source } from "../../shared/source.js";
import type { Change, Methods } from "../builder/draft.js";
import type { GrammarOf } from "../contract/grammar.js";
import type { Offering } from "../contract/offers.js";
import { refuse } from "../mistake.js";
import type { CheckedParts, Or } from "../rules/checked.js";
import type { Line, OwnContract } from "../rules/contracts.js";
import { ARGS_AGAIN, parseWord, type WordRule } from "../rules/words.js";
import type { ArgSpec } from "../spec.js";
import type { InDir } from "../values/places.js";
import { parseProgram } from "../values/program-spec.js";

/** For words that follow `Before`. `Spec` is what the builder's own contract accepts, if it has one. */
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
    : ReadOrOffered<Words, Before, First, Facts, Spec>[0];

/** Most words are plain text, and one look at their union lets them through. */
export type CheckedWords<Words extends readonly unknown[], First, Facts> = [
  Extract<Words[number], Suspect> | First,
] extends [never]
  ? Words
  : EachWord<Words, First, Facts>[0];

type Suspect = number | `${string}\0${string}` | InDir<`~/${string}`>;

type EachWord<Words, First, Facts> = Words extends readonly unknown[]
  ? [CheckedParts<Words, WordRules<Words, First, Facts>, Facts>]
  : never;

type ReadOrOffered<
  Words,
  Before extends readonly unknown[],
  First,
  Facts,
  Spec,
> = Words extends readonly unknown[]
  ? unknown extends Words[number]
    ? [Offering<GrammarOf<Spec>, Before, Words>]
    : // Taken for no words; and it lets any words through while a type parameter leaves this unresolved.
      [Words[number]] extends [never]
      ? [readonly unknown[]]
      : [
          CheckedParts<
            Words,
            WordRules<Words, First, Facts, Breach<Line<Spec, [...Before, ...Words]>, Before["length"]>>,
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

export const commandLine: Methods = {
  withArgs(here, ...words) {
    const add = adding(here, words, false);
    return (draft) => (draft.args.length > 0 ? refuse(ARGS_AGAIN) : add(draft));
  },
  addArgs: (here, ...words) => adding(here, words, false),
  withUncheckedArgs: (here, ...words) => adding(here, words, true),
  withProgram(here, value) {
    const program = parseProgram(value, here);
    return (draft) => ({ ...draft, program });
  },
};

function adding(here: () => Source, words: readonly unknown[], unchecked: boolean): Change {
  const args = words.map((value): ArgSpec => {
    const word = parseWord("an argument", value);
    // Only a word with a slash can be a wrong path, and finding the caller's file is costly.
    return { word, file: typeof value === "string" && /[\\/]/.test(value) ? here().file : "", unchecked };
  });
  return (draft) => ({ ...draft, args: draft.args.concat(args) });
}
