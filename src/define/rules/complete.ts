// What a later call could still supply or replace, and so is a mistake only once the builder is put to use.
import { refuse } from "../mistake.js";
import { say } from "../sentence.js";
import type { StepSpec } from "../spec.js";

export const NO_EXPECTATION = "this test expects nothing: add an expectation, such as .expectExit(0)";
export const NO_STUB = "expectCalls needs a stub of '%': add .withStub('%')";
export const NO_TERMINAL = "expectScreen needs a terminal: add .withTerminal()";
export const WITHIN_TIMEOUT =
  "expectWithin(%) is above the timeout of % ms, which would end the test first: lower it, or raise the timeout";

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
  refuseWithinAbove(step, step.timeout);
}

export function refuseWithinAbove(step: StepSpec, timeout: number = Infinity): void {
  for (const expectation of step.expectations) {
    if (expectation.on === "within" && expectation.ms > timeout) {
      refuse(say(WITHIN_TIMEOUT, expectation.ms, timeout));
    }
  }
}
