// What only a finished command line can be held to: required options, pairs of options, and the number of operands.
import { say, type Say } from "../sentence.js";
import type { ArgSpec, ContractSpec } from "../values/spec.js";
import { compileGrammar, type GrammarOf } from "./grammar.js";
import { getHelpWord, type HelpWord, negate, type Negated } from "./parts.js";
import type { ReadWords } from "./read.js";
import { type Next, step, type Stepped } from "./step.js";
import type { Limit } from "./traits.js";

export const REQUIRED = "option '%' is required: give it, or expect a nonzero exit";
export const NEEDS = "option '%' needs '%': give both, or expect a nonzero exit";
export const EXCLUDES = "option '%' excludes '%': give only one, or expect a nonzero exit";
export const TOO_FEW = "too few operands: give at least %, or expect a nonzero exit";
export const TOO_MANY = "too many operands: give at most %, or expect a nonzero exit";

/** Each sentence that the line earns. */
export type LimitRule<Spec, Words> =
  ReadWords<GrammarOf<Spec>, Words> extends {
    uses: infer Uses;
    end: [infer Limits, infer Operands extends 0[]];
  }
    ? [Limits] extends [["standalone", unknown]]
      ? never
      : { unchecked: never } extends Words[number & keyof Words]
        ? never
        : // Without the uses that no limit names, most lines are alike, and the compiler knows their verdict already.
          Verdict<
            Limits,
            Uses & Limited<Limits>,
            Operands,
            HasHelp<HelpWord<Spec>, Words[number & keyof Words]>
          >
    : never;

type HasHelp<Help, Word> = string extends Help ? true : Help extends Word ? true : never;

type Limited<Limit> = Limit extends (infer Use)[] ? Use | Negated<Use> : never;

type Verdict<Limits, Uses, Operands extends 0[], Help> = Breaches<
  Limits,
  Uses,
  Operands,
  Help | Waives<Limits, Uses>
>;

type Waives<Limit, Uses> = Limit extends ["standalone", Uses] ? true : never;

type Breaches<Limit, Uses, Operands extends 0[], Waived> = Limit extends [
  "needs",
  infer One extends Uses,
  infer Other,
]
  ? Lacks<Uses, Other, Say<typeof NEEDS, [One, Other]>>
  : Limit extends ["excludes", infer One extends Uses, infer Other extends Uses]
    ? Say<typeof EXCLUDES, [One, Other]>
    : Limit extends ["max", infer Most extends number]
      ? `${Most}` extends keyof Operands
        ? Say<typeof TOO_MANY, [Most]>
        : never
      : true extends Waived
        ? never
        : Limit extends ["required", infer Use]
          ? Lacks<Uses, Use, Say<typeof REQUIRED, [Use]>>
          : Limit extends ["min", infer Least extends number]
            ? `${Least}` extends keyof [...Operands, 0]
              ? never
              : Say<typeof TOO_FEW, [Least]>
            : never;

type Lacks<Uses, Use, Sentence> = [Extract<Uses, Use | Negated<Use>>] extends [never] ? Sentence : never;

export function listLimitMistakes(contract: ContractSpec, words: readonly Omit<ArgSpec, "file">[]): string[] {
  let level = compileGrammar(contract);
  let next: Next = "word";
  let operands = 0;
  const uses = new Set<string>();
  for (const word of words) {
    const stepped: Stepped = word.unchecked ? undefined : step(level, next, word);
    if (typeof stepped !== "object" || stepped[1] === "maybe") return [];
    const endsOptions = next === "word" && word.word === "--";
    if (typeof next === "string" && stepped[2].length === 0 && !endsOptions) operands++;
    [level, next] = stepped;
    for (const use of stepped[2]) uses.add(use);
  }
  if (typeof next !== "string") return [];
  const waived =
    words.some(({ word }) => word === getHelpWord(contract)) ||
    level.limits.some((limit) => limit[0] === "standalone" && uses.has(limit[1]));
  return level.limits
    .filter(([kind]) => !waived || (kind !== "required" && kind !== "min"))
    .flatMap((limit) => findBreach(limit, uses, operands) ?? []);
}

function findBreach(limit: Limit, uses: ReadonlySet<string>, operands: number): string | undefined {
  const lacks = (use: string): boolean => !uses.has(use) && !uses.has(negate(use));
  if (limit[0] === "min" && operands < limit[1]) return say(TOO_FEW, limit[1]);
  if (limit[0] === "max" && operands > limit[1]) return say(TOO_MANY, limit[1]);
  if (limit[0] === "required" && lacks(limit[1])) return say(REQUIRED, limit[1]);
  if (limit.length !== 3 || !uses.has(limit[1])) return undefined;
  const [kind, one, other] = limit;
  if (kind === "needs") return lacks(other) ? say(NEEDS, one, other) : undefined;
  return uses.has(other) ? say(EXCLUDES, one, other) : undefined;
}
