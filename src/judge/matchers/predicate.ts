import { NOT_BOOLEAN } from "../../define/rules/matchers.js";
import { describeThrown, isAssertion, showValue } from "../../shared/thrown.js";
import { isThenable, runWithin } from "../../shared/time-limit.js";
import { type Check, passed } from "../check.js";
import { showPredicate } from "../show/values.js";
import { broken, type MatchResult, no, unknown, type Unmatched, unmet, YES } from "./match-result.js";

/** Calls a predicate of the user's. Only `true` passes. */
export function callPredicate(predicate: () => unknown, explain: () => string): MatchResult {
  let result: unknown;
  try {
    result = predicate();
  } catch (error) {
    return answerThrown("its predicate", error);
  }
  if (result === true) return YES;
  if (result === false) return no(explain);
  if (!isThenable(result)) {
    return broken(
      () => `could not be checked, as its predicate returned ${showValue(result)}: ${NOT_BOOLEAN}`,
    );
  }
  // Nobody will await it, and a rejection would end the process.
  Promise.resolve(result).catch(() => {});
  return broken(
    () =>
      `could not be checked, as its predicate returned a promise: ${NOT_BOOLEAN}\nOnly expectThat and expectNoThrow may be async.`,
  );
}

/** A failed assertion is the program's fault; any other throw is the test's. */
export function answerThrown(thrower: string, error: unknown): Unmatched {
  return isAssertion(error)
    ? unknown(() => `fails an assertion in ${thrower}: ${describeThrown(error)}`)
    : broken(() => `could not be checked, as ${thrower} threw ${describeThrown(error)}`);
}

/** Asks a predicate about a value that is no text. `subject` states the value, and `detail` follows a failure. */
export function checkPredicate<Value>(
  on: string,
  subject: string,
  predicate: (value: Value) => unknown,
  value: Value,
  ms: number,
  detail: () => string = () => "",
): Check {
  const name = showPredicate(predicate);
  const explain = (): string => `does not satisfy ${name}${detail()}`;
  const ask = (): MatchResult => callPredicate(() => predicate(value), explain);
  const result = runWithin(ask, ms, "its predicate", "make it end");
  return result.answer === "yes"
    ? passed(on, `${subject}, which satisfies ${name}`)
    : unmet(on, `${subject}, which`, result);
}
