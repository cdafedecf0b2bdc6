import type { Change, Methods } from "../draft.js";
import { refuse } from "../mistake.js";
import { programOf } from "../program-spec.js";
import { ARGS_AGAIN, wordOf, type WordRule } from "../rules/words.js";
import type { Source } from "../source.js";
import type { ArgSpec } from "../spec.js";
import type { InDir } from "../places.js";
import type { CheckedParts, Or } from "../verdict.js";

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

type WordRules<Words, First, Facts> = {
  [At in keyof Words]: Or<WordRule<"an argument", Words[At], Facts>, First>;
};

export const commandLine: Methods = {
  withArgs(here, ...words) {
    const add = adding(here, words, false);
    return (draft) => (draft.args.length > 0 ? refuse(ARGS_AGAIN) : add(draft));
  },
  addArgs: (here, ...words) => adding(here, words, false),
  withUncheckedArgs: (here, ...words) => adding(here, words, true),
  withProgram(here, value) {
    const program = programOf(value, here);
    return (draft) => ({ ...draft, program });
  },
};

function adding(here: () => Source, words: readonly unknown[], unchecked: boolean): Change {
  const args = words.map((value): ArgSpec => {
    const word = wordOf("an argument", value);
    // Only a word with a slash can be a wrong path, and finding the caller's file is costly.
    return { word, file: typeof value === "string" && /[\\/]/.test(value) ? here().file : "", unchecked };
  });
  return (draft) => ({ ...draft, args: [...draft.args, ...args] });
}
