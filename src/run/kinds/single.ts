import type { StepSpec } from "../../define/spec.js";
import type { PlannedTest } from "../../plan/flatten.js";
import type { RunContext } from "../context.js";
import { type AttemptResult, wasCancelled } from "../verdict/attempt.js";
import { runAttempt } from "./attempt.js";
import { awaitEnding, judgeStep, startStep } from "./step.js";

/** A test of one process. */
export function attemptSingle(step: StepSpec, test: PlannedTest, run: RunContext): Promise<AttemptResult> {
  return runAttempt(test, run, step.timeout, async (attempt) => {
    const started = await startStep(step, "test", attempt);
    const ending = await awaitEnding(started);
    if (wasCancelled(ending)) return { checks: [], ending, cancelled: true };
    const checks = await judgeStep(step, started, ending, attempt);
    return { checks, ending, leaked: ending.leaked, complete: true, step };
  });
}
