// One word that starts with a dash, where an option may stand.
import type { IsSeveral } from "../checked.js";
import { say, type Say } from "../sentence.js";
import type { OptionKind } from "../values/spec.js";
import type { Entry, Grammar } from "./grammar.js";
import { addSuggestion } from "./suggest.js";
import { isNumber, valueMistake, type ValueRule } from "./value.js";

export const UNKNOWN_OPTION = "unknown option '%': correct it, or use .withUncheckedArgs(...)";
export const UNKNOWN_IN_CLUSTER = "unknown option '%' in '%': correct it, or use .withUncheckedArgs(...)";
export const TWO_WORDS = "'%' is one word, as no shell splits it: give '%' and what follows as two arguments";

/** An option whose values are the next `count` words. */
export type Owed = readonly [name: string, kind: OptionKind, count: number];

/**
 * `[uses, what comes next]`; a sentence; `"operand"` in a list for a negative number; or `undefined` where
 * the compiler cannot tell.
 */
export type ReadOption<Options, Word> = Word extends keyof Options
  ? Alone<Word, Options[Word], never>
  : Word extends `${infer Name extends keyof Options & string}=${infer Value}`
    ? Attached<Name, Options[Name], Value, never>
    : Word extends `${infer Name extends keyof Options & string} ${string}`
      ? [Name, Options[Name]] extends [`-${infer _}${infer More}`, [infer Kind, unknown]]
        ? [More, [Kind] extends ["flag"] ? 1 : 0] extends ["", 0]
          ? Cluster<Options, Word, Word extends `-${infer Letters}` ? Letters : never>
          : Say<typeof TWO_WORDS, [Word, Name]>
        : never
      : Word extends `--${infer Long}`
        ? Say<typeof UNKNOWN_OPTION, [Long extends `${infer Name}=${string}` ? `--${Name}` : Word]>
        : Word extends `${number}`
          ? ["operand"]
          : Cluster<Options, Word, Word extends `-${infer Letters}` ? Letters : never>;

export type OptionReading = { readonly uses: string[]; readonly next: Owed | "word" | "maybe" } | string;

/** Gives `undefined` for a negative number, which is an operand. */
export function readOption(options: Grammar["options"], word: string): OptionReading | undefined {
  const whole = options.get(word);
  if (whole) return alone(word, whole, []);
  const [name = ""] = word.split("=", 1);
  const named = options.get(name);
  if (named) return attached(name, named, word.slice(name.length + 1), []);
  const [head = ""] = word.split(" ", 1);
  const spaced = options.get(head);
  // `-d ` gives a space to `-d`, so only a long option or a flag cannot be meant so.
  if (spaced && (head.length > 2 || spaced[0] === "flag")) return say(TWO_WORDS, word, head);
  if (word.startsWith("--")) return addSuggestion(say(UNKNOWN_OPTION, name), name, options.keys());
  return !spaced && isNumber(word) ? undefined : cluster(options, word);
}

type Alone<Name, Entry, Uses> = Entry extends [infer Kind, infer Use]
  ? [Kind] extends ["flag" | "optional"]
    ? [Uses | Use, "word"]
    : // Without `as const` a kind is any string, and it is not known whether a value follows.
      IsSeveral<Kind> | (string extends Kind ? true : false) extends false
      ? [Uses | Use, Kind extends "unknown" ? "maybe" : [Name, Kind]]
      : undefined
  : never;

function alone(name: string, [kind, use, count = 1]: Entry, uses: string[]): OptionReading {
  const takesNone = kind === "flag" || kind === "optional";
  return {
    uses: [...uses, use],
    next: takesNone ? "word" : kind === "unknown" ? "maybe" : [name, kind, count],
  };
}

/** What comes after one of an option's values. */
export type AfterValue<Name, Kind> = [Kind] extends [{ others: infer Others }] ? [Name, Others] : "word";

export function followValue([name, kind, count]: Owed): Owed | "word" {
  return count > 1 ? [name, kind, count - 1] : "word";
}

type Attached<Name, Entry, Value, Uses> = Entry extends [infer Kind, infer Use]
  ? [ValueRule<Name, Kind, Value>] extends [never]
    ? string extends Kind
      ? undefined
      : [Uses | Use, AfterValue<Name, Kind>]
    : ValueRule<Name, Kind, Value>
  : never;

function attached(name: string, [kind, use, count = 1]: Entry, value: string, uses: string[]): OptionReading {
  return valueMistake(name, kind, value) ?? { uses: [...uses, use], next: followValue([name, kind, count]) };
}

/** `-ab` and `-mtext`. Only flags are stepped over, and the compiler gives up after 32 of them. */
type Cluster<Options, Word, Letters, Uses = never, Seen extends 0[] = []> = Seen["length"] extends 32
  ? undefined
  : Letters extends `${infer Letter}${infer Rest}`
    ? `-${Letter}` extends infer Name extends keyof Options
      ? Rest extends ""
        ? Alone<Name, Options[Name], Uses>
        : Rest extends `=${infer Value}`
          ? Attached<Name, Options[Name], Value, Uses>
          : Options[Name] extends ["flag", infer Use]
            ? Cluster<Options, Word, Rest, Uses | Use, [...Seen, 0]>
            : ["flag", never] extends Options[Name]
              ? undefined
              : Options[Name] extends ["unknown", infer Use]
                ? [Uses | Use, "maybe"]
                : Attached<Name, Options[Name], Rest, Uses>
      : Seen extends []
        ? Say<typeof UNKNOWN_OPTION, [Word]>
        : Say<typeof UNKNOWN_IN_CLUSTER, [`-${Letter}`, Word]>
    : never;

function cluster(options: Grammar["options"], word: string): OptionReading {
  const uses: string[] = [];
  for (let at = 1; ;) {
    const letter = String.fromCodePoint(word.codePointAt(at) ?? 0);
    const name = `-${letter}`;
    const entry = options.get(name);
    if (!entry) {
      const sentence = at === 1 ? say(UNKNOWN_OPTION, word) : say(UNKNOWN_IN_CLUSTER, name, word);
      // Every letter is as near to a wrong letter as any other, so only long names are worth suggesting.
      const long = Array.from(options.keys()).filter((spelling) => spelling.length > 2);
      return word.length > 2 ? addSuggestion(sentence, word, long) : sentence;
    }
    at += letter.length;
    if (at === word.length) return alone(name, entry, uses);
    if (word[at] === "=") return attached(name, entry, word.slice(at + 1), uses);
    // What follows may be its value, or more options, of which the last may take the next word.
    if (entry[0] === "unknown") return alone(name, entry, uses);
    if (entry[0] !== "flag") return attached(name, entry, word.slice(at), uses);
    uses.push(entry[1]);
  }
}
