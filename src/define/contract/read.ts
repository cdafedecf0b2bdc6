// A whole command line, read against a contract.
import { say, type Say } from "../sentence.js";
import type { ArgSpec, ContractSpec } from "../values/spec.js";
import { type AnyLevel, compileGrammar } from "./grammar.js";
import { type Counted, type Doubted, type Next, step, type Step } from "./step.js";

export const MISSING_VALUE = "option '%' needs a value: give it as the next argument";

/** Each sentence is `never` where there is no objection. */
export interface Read<At, Wrong, Missing, Uses, End = undefined> {
  /** The index of the word that `wrong` is about. */
  readonly at: At;
  readonly wrong: Wrong;
  /** About a value that a later call may still add. */
  readonly missing: Missing;
  /** `string` where they cannot be known, so that `exhaustive` is left to the run-time check. */
  readonly uses: Uses;
  /** `[limits, operands]` of a finished line in which each word is surely one thing. */
  readonly end: End;
}

/** `Grammar` is a contract's `GrammarOf`. An unchecked word is `{ unchecked }`. */
export type ReadWords<Grammar extends AnyLevel, Words, All = Words> = Words extends unknown
  ? [All] extends [Words]
    ? Sealed<Walk<Grammar, "word", Words, never, [], []>>
    : Unanimous<Sealed<Walk<Grammar, "word", All, never, [], []>>>
  : never;

/**
 * A union of command lines is wrong only if each of them is. Spreading two columns of a table makes the
 * compiler pair every row's words with every other's, so some of the lines may never be run.
 */
type Unanimous<Reads> = Read<
  Reads["at" & keyof Reads],
  IfEach<Reads, "wrong">,
  IfEach<Reads, "missing">,
  Reads["uses" & keyof Reads]
>;

type IfEach<Reads, Key extends string> = [Extract<Reads, Record<Key, never>>] extends [never]
  ? Reads[Key & keyof Reads]
  : never;

export interface Reading {
  readonly wrong?: { readonly at: number; readonly sentence: string };
  readonly missing?: string;
  readonly uses: readonly string[];
}

export function readWords(contract: ContractSpec, words: readonly Omit<ArgSpec, "file">[]): Reading {
  let level = compileGrammar(contract);
  let next: Next = "word";
  const uses: string[] = [];
  for (const [at, word] of words.entries()) {
    const stepped = step(level, next, word);
    if (stepped === undefined) return { uses };
    if (typeof stepped === "string") return { wrong: { at, sentence: stepped }, uses };
    [level, next] = stepped;
    for (const use of stepped[2]) uses.push(use);
  }
  return typeof next === "string" ? { uses } : { missing: say(MISSING_VALUE, next[0]), uses };
}

/** The compiler stops at a spread, and after 100 words, far short of its limit on recursion. */
type Walk<
  At extends AnyLevel,
  Next,
  Words,
  Uses,
  Seen extends 0[],
  Operands extends 0[],
> = Words extends readonly [infer Word, ...infer Rest]
  ? Advance<Step<At, Next, Word>, Word, Rest, Uses, Seen, Operands>
  : Words extends readonly []
    ? Ended<At["limits"], Next, Uses & string, Operands, Uses & Doubted>
    : Untold;

/** Taking a step apart by index costs much less than `infer` does. */
type Advance<Stepped, Word, Rest, Uses, Seen extends 0[], Operands extends 0[]> = [Stepped] extends [
  [AnyLevel, unknown, unknown],
]
  ? Seen["length"] extends 100
    ? Untold
    : Walk<
        Stepped[0],
        Stepped[1],
        Rest,
        Uses | Stepped[2],
        [...Seen, 0],
        Counted extends Stepped[2] ? [...Operands, 0] : Operands
      >
  : Stopped<Stepped, Word, Seen["length"], Uses & string>;

/** For a type parameter's sake the compiler would follow every branch of every step, without end. This hides them. */
type Sealed<Walked> = [Walked] extends [infer Reads extends Read<unknown, unknown, unknown, unknown, unknown>]
  ? Reads
  : never;

type Stopped<Stepped, Word, At, Uses> = [Stepped] extends [string]
  ? Read<At, Stepped, never, string>
  : Word extends { unchecked: unknown }
    ? Read<never, never, never, Uses>
    : Untold;

type Ended<Limits, Next, Uses, Operands, Doubt> = Next extends [infer Name, unknown]
  ? Read<never, never, Say<typeof MISSING_VALUE, [Name]>, Uses>
  : Read<never, never, never, Uses, Doubt | (Next & "maybe") extends never ? [Limits, Operands] : undefined>;

type Untold = Read<never, never, never, string>;
