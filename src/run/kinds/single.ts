import type { StepSpec } from "../../define/spec.js";
import type { TestContext } from "../context.js";
import { setUpStep } from "../launch/launch.js";
import { type AttemptResult, wasCancelled } from "../verdict/attempt.js";
import { runAttempt } from "./attempt.js";
import { awaitEnding, judgeStep, startStep } from "./step.js";

/** A test of one process. */
export function attemptSingle(step: StepSpec, context: TestContext): Promise<AttemptResult> {
  return runAttempt(context, step.timeout, async (attempt) => {
    setUpStep(step, attempt);
    const started = await startStep(step, "test", attempt);
    const ending = await awaitEnding(started);
    if (wasCancelled(ending)) return { checks: [], ending, cancelled: true };
    const checks = await judgeStep(step, started, ending, attempt);
    return { checks, ending, leaked: ending.leaked, complete: true, step };
  });
}
