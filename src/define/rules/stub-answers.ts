// The rules of what `withStub` answers.
import type { AtPart, IfOne, Or } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import type { LooseAnswer } from "../values/answer-types.js";
import type { StubAnswerSpec } from "../values/spec.js";
import type { PredicateRule } from "./matchers.js";
import type { ExitCodeRule, IfAfter, SizeRule } from "./numbers.js";
import type { TypeRule } from "./slips.js";

export const NOT_IN_ANSWER =
  "'%' is not a part of a stub's answer: use args, stdin, times, stdout, stderr or exit";
export const NEVER_ANSWERS =
  "this answer is never given, as an earlier one fits all its calls: move it up, or narrow the other with args or times";

const PARTS = ["args", "stdin", "times", "stdout", "stderr", "exit"] as const;

export type AnswerTypeRule<Answers> = TypeRule<
  "a stub's answer",
  Answers,
  LooseAnswer | readonly LooseAnswer[] | undefined
>;

/** A sentence for each part of one answer, or for each answer of a list. It is unresolved whenever their type's rule is. */
export type AnswerRules<Answers> = [AnswerTypeRule<Answers>] extends [never] ? EachRule<Answers> : never;

type EachRule<Answers> = Answers extends readonly unknown[]
  ? ListRules<Answers, Unconditional<Answers>>
  : PartRules<Answers>;

type ListRules<Answers, Positions> = {
  [At in keyof Answers]: IfOne<
    Answers[At],
    Or<PlacedRule<Answers[At]>, IfAfter<At, Positions, typeof NEVER_ANSWERS>>
  >;
};

type PlacedRule<Answer, Key = keyof Answer> = Key extends keyof Answer
  ? AtPart<Key, PartRule<Key, Answer[Key]>>
  : never;

type PartRules<Answer> = { [Key in keyof Answer]-?: PartRule<Key, Answer[Key]> };

type PartRule<Key, Part> = Key extends "exit"
  ? ExitCodeRule<Part>
  : Key extends "times"
    ? SizeRule<"times", Part>
    : Key extends (typeof PARTS)[number]
      ? PredicateRule<Part>
      : Say<typeof NOT_IN_ANSWER, [Key]>;

/** The positions of the answers that fit every call, any number of times. */
type Unconditional<Answers> = {
  [At in keyof Answers & `${number}`]: [keyof Answers[At] & ("args" | "stdin" | "times")] extends [never]
    ? IfOne<Answers[At], At>
    : never;
}[keyof Answers & `${number}`];

export function refuseUnknownParts(answer: object): void {
  const stray = Object.keys(answer).find((key) => !PARTS.some((part) => part === key));
  if (stray !== undefined) refuse(say(NOT_IN_ANSWER, stray));
}

export function refuseShadowedAnswers(answers: readonly StubAnswerSpec[]): void {
  for (const [at, { args = [], stdin, times }] of answers.entries()) {
    if (stdin || times !== undefined) continue;
    if (answers.slice(at + 1).some((later) => args.every((word, place) => word === later.args?.[place])))
      refuse(NEVER_ANSWERS);
  }
}
