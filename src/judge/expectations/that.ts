import { NOT_BOOLEAN, RETURNS_BOOLEAN } from "../../define/rules/matchers.js";
import type { ExpectationOn } from "../../define/spec.js";
import { quote } from "../../shared/text/show.js";
import { describeThrown, isAssertion, showValue } from "../../shared/thrown.js";
import { awaitWithin, runWithin, TimeLimitError } from "../../shared/time-limit.js";
import { type Check, errored, failed, passed } from "../check.js";
import type { Evidence } from "../evidence.js";
import { toOutcome } from "../outcome.js";

export async function checkThat(
  expectation: ExpectationOn<"that" | "noThrow">,
  { observed, dir, redirects, timeoutMs }: Evidence,
): Promise<Check> {
  const { on, check } = expectation;
  const label = quote(expectation.label, 200);
  let result: unknown;
  try {
    const started = runWithin(() => check(toOutcome(observed, dir, redirects)), timeoutMs, label);
    result = await awaitWithin(started, timeoutMs, label);
  } catch (error) {
    if (error instanceof TimeLimitError) return errored(on, error.message);
    const thrown = describeThrown(error);
    return isAssertion(error)
      ? failed(on, `${label} does not hold: ${thrown}`)
      : errored(on, `${label} threw ${thrown}`);
  }
  if (on === "noThrow") {
    return result === false
      ? errored(on, `${label} returned false: ${RETURNS_BOOLEAN}`)
      : passed(on, `${label} holds`);
  }
  if (typeof result !== "boolean")
    return errored(on, `${label} returned ${showValue(result)}: ${NOT_BOOLEAN}`);
  return result ? passed(on, `${label} holds`) : failed(on, `${label} does not hold`);
}
