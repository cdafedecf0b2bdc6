import type { ScenarioSpec, StepSpec } from "../../define/spec.js";
import type { Check } from "../../judge/check.js";
import { isMistake } from "../../shared/mistake-error.js";
import { describeThrown, isAssertion } from "../../shared/thrown.js";
import { awaitWithin, runWithin } from "../../shared/time-limit.js";
import type { Attempt, TestContext } from "../context.js";
import { reservePort } from "../sandbox/port.js";
import { reserveDescriptors } from "../schedule/descriptors.js";
import type { AttemptResult } from "../verdict/attempt.js";
import { concludeScenario, type EndedStep } from "../verdict/scenario.js";
import { runAttempt } from "./attempt.js";
import { ScenarioStep } from "./scenario-step.js";

/** Runs the steps in order in one sandbox, up to the first that fails, and then ends all that they left running. */
export async function attemptScenario(spec: ScenarioSpec, context: TestContext): Promise<AttemptResult> {
  const { run } = context;
  const leave = await reserveDescriptors(spec.steps.length);
  if (run.processes.stopping !== undefined) {
    leave();
    return { checks: [], cancelled: true };
  }
  return runAttempt(context, undefined, async (attempt) => {
    const port = spec.steps.some((step) => typeof step === "function") ? await reservePort() : undefined;
    const steps: ScenarioStep[] = [];
    let unmade: Check | undefined;
    let stoppedBy = -1;
    const ended: EndedStep[] = [];
    try {
      unmade = await runSteps(spec, attempt, port?.number ?? 0, steps);
      stoppedBy = steps.findIndex((step) => step.broken);
    } finally {
      // Services stop in reverse, as a later one may need an earlier one to shut down.
      for (const step of steps.toReversed()) await step.stopService();
      for (const step of steps) ended.push(await step.release());
      port?.release();
    }
    const whole = steps.length === spec.steps.length;
    return concludeScenario(
      { steps: ended, whole, stoppedBy, unmade, failingFrom: spec.failingFrom },
      run.processes,
    );
  }).finally(leave);
}

/** Gives a check when a function did not make its step. */
async function runSteps(
  spec: ScenarioSpec,
  attempt: Attempt,
  port: number,
  steps: ScenarioStep[],
): Promise<Check | undefined> {
  for (const [at, written] of spec.steps.entries()) {
    if (attempt.run.processes.stopping !== undefined || steps.some((step) => step.broken)) break;
    let made: StepSpec;
    try {
      made = typeof written === "function" ? await makeStep(written, attempt, port, steps) : written;
    } catch (error) {
      const message = `step ${at + 1} could not be made: ${isMistake(error) ? error.message : describeThrown(error)}`;
      return { on: "setup", ok: false, message, step: at + 1, ...(!isAssertion(error) && { errored: true }) };
    }
    // A service may have died while an async function was at work.
    if (steps.some((step) => step.broken)) break;
    // A client would otherwise wait until its timeout for a server that is gone.
    const step = new ScenarioStep(made, at + 1, attempt, () => steps.at(-1)?.cutOff());
    steps.push(step);
    await step.run();
  }
  return undefined;
}

function makeStep(
  make: Exclude<ScenarioSpec["steps"][number], StepSpec>,
  { sandbox, test, timeoutMs }: Attempt,
  port: number,
  earlier: readonly ScenarioStep[],
): Promise<StepSpec> {
  const context = { dir: sandbox.dir, port, previous: earlier.map((step) => step.outcome()) };
  const made = runWithin(() => make(context, test.program), timeoutMs, "its function", "make it end");
  return awaitWithin(made, timeoutMs, "its function");
}
