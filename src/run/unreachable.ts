import { WITHIN_TIMEOUT } from "../define/rules/complete.js";
import { say } from "../define/rules/sentence.js";
import type { PlannedTest } from "../plan/flatten.js";
import type { Problem } from "./result.js";
import { timeoutIn } from "./schedule/limits.js";
import type { Settings } from "./settings.js";

/** The one mistake that a definition cannot find by itself: an `expectWithin` above the run's default timeout. */
export function unreachableLimits(tests: readonly PlannedTest[], settings: Settings): Problem[] {
  const problems: Problem[] = [];
  for (const { spec, scopes, skip } of tests) {
    if (skip !== undefined || spec.kind === "property") continue;
    for (const step of spec.kind === "test" ? [spec.step] : spec.steps) {
      if (typeof step === "function" || step.ready) continue;
      for (const expectation of step.expectations) {
        if (expectation.on !== "within") continue;
        const timeout = step.timeout ?? timeoutIn(scopes, settings);
        if (expectation.ms > timeout)
          problems.push({ message: say(WITHIN_TIMEOUT, expectation.ms, timeout), ...step.source });
      }
    }
  }
  return problems;
}
