// What a later call could still supply or replace, and so is a mistake only once the builder is put to use.
import type { IfLiteral, Or } from "../checked.js";
import { type FinishedLineRule, type OwnContract, refuseUnfinishedLine } from "../contract/rules.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import type { StepSpec } from "../spec.js";
import type { About } from "../state.js";
import { refuseUnwatchable, type WatchRule } from "./interaction.js";
import type { NO_NAME } from "./names.js";
import type { Above, TimeRule } from "./numbers.js";
import { refuseWrongShellName, type ShellRule } from "./shell.js";

export const NO_EXPECTATION = "this test expects nothing: add an expectation, such as .expectExit(0)";
export const NO_STEPS = "a scenario without steps cannot fail: add a step";
export const NO_STUB = "expectCalls needs a stub of '%': add .withStub('%')";
export const NO_TERMINAL = "expectScreen needs a terminal: add .withTerminal()";
export const WITHIN_TIMEOUT =
  "expectWithin(%) is above the timeout of % ms, which would end the test first: lower it, or raise the timeout";

/** The rule for a builder that stands as a test. */
export type TestRule<Name, Args, Expected, Facts> = Expected extends readonly []
  ? typeof NO_EXPECTATION
  : // `any` takes both branches.
    (Name extends undefined ? "none" : "some") extends "none"
    ? typeof NO_NAME
    : StepRule<Args, Expected, Facts>;

/** The rule for a builder that is named by its row or its property. */
export type RowRule<Args, Expected, Facts> = Expected extends readonly []
  ? typeof NO_EXPECTATION
  : StepRule<Args, Expected, Facts>;

/** The rule for a step of a scenario. */
export type StepRule<Args, Expected, Facts> = Or<
  Lacking<Expected[number & keyof Expected], Facts>,
  [Facts] extends [Inert]
    ? never
    : Or<
        ShellRule<Facts> | WatchRule<Facts>,
        FinishedLineRule<OwnContract<Facts>, Args, Expected[number & keyof Expected]>
      >
>;

/** The commonest facts, which alone break no rule of a finished builder. */
type Inert = "addArgs" | { files: unknown } | { timeout: unknown } | { stubs: unknown };

type Lacking<Expectation, Facts> = Expectation extends { screen: unknown }
  ? "terminal" extends Facts
    ? never
    : typeof NO_TERMINAL
  : Expectation extends { calls: infer Command }
    ? IfLiteral<
        Command,
        Command extends `${About<Facts, "stubs"> & string}` ? never : Say<typeof NO_STUB, [Command, Command]>
      >
    : Expectation extends { within: infer Ms }
      ? WithinRule<Ms, About<Facts, "timeout">>
      : never;

type WithinRule<Ms, Timeout> = [Timeout] extends [never]
  ? never
  : IfLiteral<
      Ms,
      IfLiteral<
        Timeout,
        [Above<Ms, Timeout>, TimeRule<Timeout>] extends [true, never]
          ? Say<typeof WITHIN_TIMEOUT, [Ms, Timeout]>
          : never
      >
    >;

export function refuseNoExpectation(step: StepSpec): void {
  if (step.expectations.length === 0) refuse(NO_EXPECTATION);
}

export function refuseIncomplete(step: StepSpec): void {
  for (const expectation of step.expectations) {
    if (expectation.on === "calls" && !Object.hasOwn(step.stubs, expectation.command)) {
      refuse(say(NO_STUB, expectation.command, expectation.command));
    }
    if (expectation.on === "screen" && !step.terminal) refuse(NO_TERMINAL);
  }
  refuseUnwatchable(step);
  refuseWithinAbove(step, step.timeout);
  refuseWrongShellName(step, step.program);
  refuseUnfinishedLine(step, step.program?.contract);
}

export function refuseWithinAbove(step: StepSpec, timeout: number = Infinity): void {
  const sentence = findWithinAbove(step, timeout);
  if (sentence) refuse(sentence);
}

export function findWithinAbove({ expectations }: StepSpec, timeout: number): string | undefined {
  for (const one of expectations)
    if (one.on === "within" && one.ms > timeout) return say(WITHIN_TIMEOUT, one.ms, timeout);
  return undefined;
}
