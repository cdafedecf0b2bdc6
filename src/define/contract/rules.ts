// A builder's own contract is checked at each call, and a suite's when the suite is made.
import type { IfOne, Or } from "../checked.js";
import { refuse, reportAt } from "../mistake.js";
import type { ExitCodeRule as PlainExitRule } from "../rules/numbers.js";
import type { InTest } from "../sentence.js";
import { listStaticSteps, type MemberSpec, type StepSpec } from "../spec.js";
import type { AnyStated, Holding } from "../state.js";
import type { ContractSpec } from "../values/spec.js";
import { exitCodeMistake, type ExitCodeRule } from "./exit-codes.js";
import type { GrammarOf } from "./grammar.js";
import { type LimitRule, listLimitMistakes } from "./limits.js";
import { readWords, type ReadWords } from "./read.js";

/** What `Runs` accepts, or `never` where it is not one contract. */
export type Accepted<Runs> = [Runs] extends [{ readonly "~accepts": unknown }]
  ? unknown extends Runs["~accepts"]
    ? never
    : IfOne<Runs, Runs["~accepts"]>
  : never;

export type OwnContract<Facts> = Accepted<OwnProgram<Facts>>;

/** What gets a builder's arguments, or `never` for the suite's program. A script's are for no contract to check. */
export type OwnProgram<Facts> = Facts extends { program: infer Runs }
  ? Runs
  : Facts extends { shell: unknown }
    ? "sh"
    : never;

export type Line<Spec, Args> = ReadWords<GrammarOf<Spec>, Args>;

/** The rule for what is said already: no later call can mend it. */
export type BreachRule<Spec, Args, Expectations> = [Spec] extends [never]
  ? never
  : Or<Line<Spec, Args>["wrong"], WrongExits<Spec, Expectations>>;

export type OwnExitRule<Spec, Code> = [Spec] extends [never] ? never : ExitCodeRule<Spec, Code>;

type WrongExits<Spec, Expectation> = Expectation extends { exit: infer Code extends number }
  ? [PlainExitRule<Code>] extends [never]
    ? ExitCodeRule<Spec, Code>
    : never
  : never;

/** The rule for what a later call could still add. A test of a refusal may break the contract's limits. */
export type FinishedLineRule<Spec, Args, Expectation> = [Spec] extends [never]
  ? never
  : Or<Line<Spec, Args>["missing"], UnlessRefused<LimitRule<Spec, Args>, Expectation>>;

type UnlessRefused<Sentence, Expectation> = [Sentence] extends [never]
  ? never
  : [MayFail<Expectation>] extends [never]
    ? Sentence
    : never;

type MayFail<Expectation> = unknown extends Expectation
  ? true
  : Expectation extends { exit: 0 }
    ? never
    : Extract<keyof Expectation, "exit" | "signal">;

/** The rule for a member of a suite that has a contract, and all that the member holds. */
export type InSuiteRule<Spec, Member> = [Spec] extends [never] ? never : IfOne<Member, Inside<Spec, Member>>;

/** Where the member is `Held` in another, the compiler marks that one, so the sentence names the test. */
type Inside<Spec, Member, Held = false> = 0 extends 1 & Member
  ? never
  : Member extends AnyStated
    ? InTest<
        Inheriting<Spec, Member["~state"][1], Member["~state"][3], Member["~state"][4]>,
        Held extends true ? Member["~state"][0] : undefined
      >
    : Member extends Holding<unknown, unknown>
      ? Inside<Spec, Member["~holds"][0], true>
      : Member extends (...args: never) => infer Made
        ? Inside<Spec, Awaited<Made>>
        : never;

type Inheriting<Spec, Args, Expected, Facts> = unknown extends Facts
  ? never
  : [OwnProgram<Facts>] extends [never]
    ? Or<
        BreachRule<Spec, Args, Expected[number & keyof Expected]>,
        FinishedLineRule<Spec, Args, Expected[number & keyof Expected]>
      >
    : never;

export function refuseBreach(step: StepSpec, contract: ContractSpec | undefined): void {
  if (!contract || step.shell) return;
  const { wrong } = readWords(contract, step.args);
  if (wrong) refuse(wrong.sentence);
  for (const expectation of step.expectations) {
    if (expectation.on !== "exit" || typeof expectation.code !== "number") continue;
    const sentence = exitCodeMistake(contract, expectation.code);
    if (sentence) refuse(sentence);
  }
}

export function refuseUnfinishedLine(step: StepSpec, contract: ContractSpec | undefined): void {
  if (!contract || step.shell) return;
  const mayFail = step.expectations.some(
    (one) => one.on === "signal" || (one.on === "exit" && one.code !== 0),
  );
  const [limit] = mayFail ? [] : listLimitMistakes(contract, step.args);
  const sentence = readWords(contract, step.args).missing ?? limit;
  if (sentence) refuse(sentence);
}

/** A step that has a program of its own is not the suite's to check. */
export function refuseInSuite(step: StepSpec, contract: ContractSpec | undefined): void {
  if (step.program) return;
  reportAt(step.source, () => {
    refuseBreach(step, contract);
    refuseUnfinishedLine(step, contract);
  });
}

export function refuseMembersInSuite(members: readonly MemberSpec[], contract: ContractSpec): void {
  for (const member of members) {
    if (member.kind === "group" && !member.program) refuseMembersInSuite(member.members, contract);
    for (const step of listStaticSteps(member)) refuseInSuite(step, contract);
  }
}
