import { NOT_BOOLEAN } from "../../define/rules/matchers.js";
import { isThenable } from "../settle.js";
import { describeThrown, isAssertion, shownValue } from "../thrown.js";
import { broken, no, unknown, type Unheld, type Verdict, YES } from "./verdict.js";

/** Calls a predicate of the user's. Only `true` passes. */
export function ask(predicate: () => unknown, explain: () => string): Verdict {
  let result: unknown;
  try {
    result = predicate();
  } catch (error) {
    return thrownBy("its predicate", error);
  }
  if (result === true) return YES;
  if (result === false) return no(explain);
  if (!isThenable(result)) {
    return broken(
      () => `could not be checked, as its predicate returned ${shownValue(result)}: ${NOT_BOOLEAN}`,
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
export function thrownBy(thrower: string, error: unknown): Unheld {
  return isAssertion(error)
    ? unknown(() => `fails an assertion in ${thrower}: ${describeThrown(error)}`)
    : broken(() => `could not be checked, as ${thrower} threw ${describeThrown(error)}`);
}
