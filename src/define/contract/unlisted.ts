// A word with a dash that is none of a level's spellings. A prefix, an abbreviation or an open list may still let it pass.
import type { IsSeveral } from "../checked.js";
import { say, type Say } from "../sentence.js";
import type { AnyLevel, Grammar } from "./grammar.js";
import { type OptionReading, readOption, type ReadOption, UNKNOWN_OPTION } from "./option.js";
import { findSlip, suggest } from "./suggest.js";

export const AMBIGUOUS = "'%' is the start of more than one option: write more of its name";

/** As `ReadOption`. The compiler does not look for slips. */
export type ReadDashed<At extends AnyLevel, Word> = [At["traits"]] extends [never]
  ? ReadOption<At["options"], Word>
  : Word extends keyof At["options"]
    ? ReadOption<At["options"], Word>
    : ReadNamed<At["options"], At["traits"], Word, Word extends `${infer Name}=${string}` ? Name : Word>;

type ReadNamed<Options, Traits, Word, Name> = Name extends keyof Options
  ? ReadOption<Options, Word>
  : [PrefixUses<Traits, Word>] extends [never]
    ? [Completions<Options, Traits, Name>] extends [never]
      ? IfOpen<Traits, ReadOption<Options, Word>>
      : IsSeveral<Completions<Options, Traits, Name>> extends false
        ? ReadOption<Record<Name & string, Completions<Options, Traits, Name>>, Word>
        : Say<typeof AMBIGUOUS, [Name]>
    : [PrefixUses<Traits, Word>, "word"];

type PrefixUses<Trait, Word> = Trait extends [infer Prefix extends string, infer Use]
  ? Word extends `${Prefix}${string}`
    ? Use
    : never
  : never;

/** The entries of the long names that start with `Name`. */
type Completions<Options, Traits, Name> = ["abbreviations", Name] extends [Traits, `--${infer _}${string}`]
  ? Options[keyof Options & `${Name & string}${string}`]
  : never;

type IfOpen<Traits, Read> = ["open", Read] extends [Traits, `unknown option ${string}`]
  ? [never, "maybe"]
  : Read;

export function readDashed({ options, traits }: Grammar, word: string): OptionReading | undefined {
  const [name = ""] = word.split("=", 1);
  if (traits.length === 0 || options.has(name)) return readOption(options, word);
  const uses = traits.flatMap((trait) =>
    typeof trait !== "string" && word.startsWith(trait[0]) ? trait[1] : [],
  );
  if (uses.length > 0) return { uses, next: "word" };
  if (traits.includes("abbreviations") && /^--./s.test(name)) {
    const [entry, ...others] = [...options].flatMap(([full, one]) => (full.startsWith(name) ? [one] : []));
    if (others.some(([, use]) => use !== entry?.[1])) return say(AMBIGUOUS, name);
    if (entry) return readOption(new Map([[name, entry]]), word);
  }
  const read = readOption(options, word);
  if (!traits.includes("open")) return read;
  if (typeof read !== "string")
    return read?.next === "maybe" ? (findOptionSlip(options, word) ?? read) : read;
  return read.startsWith("unknown option ")
    ? (findOptionSlip(options, word) ?? { uses: [], next: "maybe" })
    : read;
}

/** The sentence for a word that is one slip away from a known long name. */
function findOptionSlip(options: Grammar["options"], word: string): string | undefined {
  const [name = ""] = word.split("=", 1);
  const meant = findSlip(name, options.keys());
  return meant === undefined ? undefined : suggest(say(UNKNOWN_OPTION, name), meant);
}
