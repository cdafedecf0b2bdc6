import type { ScenarioSpec, StepSpec } from "../../define/spec.js";
import type { Check } from "../../judge/check.js";
import type { PlannedTest } from "../../plan/flatten.js";
import { isMistake } from "../../shared/mistake-error.js";
import { describeThrown, isAssertion } from "../../shared/thrown.js";
import { runWithin } from "../../shared/time-limit.js";
import type { Context } from "../context.js";
import { reservePort } from "../sandbox/port.js";
import { reserveDescriptors } from "../schedule/descriptors.js";
import type { Stage } from "../stage.js";
import { attempt, type Attempt } from "./attempt.js";
import { ScenarioStep } from "./scenario-step.js";

/** Runs the steps in order in one sandbox, up to the first that fails, and then ends all that they left running. */
export async function attemptScenario(
  spec: ScenarioSpec,
  test: PlannedTest,
  context: Context,
): Promise<Attempt> {
  const leave = await reserveDescriptors(spec.steps.length);
  if (context.processes.stopping !== undefined) {
    leave();
    return { checks: [], cancelled: true };
  }
  return attempt(test, context, undefined, async (stage) => {
    const port = spec.steps.some((step) => typeof step === "function") ? await reservePort() : undefined;
    const steps: ScenarioStep[] = [];
    let unmade: Check | undefined;
    let broke: ScenarioStep | undefined;
    let leaked = false;
    try {
      unmade = await runSteps(spec, stage, port?.number ?? 0, steps);
      // What a service then lacks is an effect of this.
      broke = steps.find((step) => !step.ok || step.died);
    } finally {
      // In reverse, as a later service may need an earlier one to shut down.
      for (const step of steps.toReversed()) await step.stopService();
      for (const step of steps) leaked = (await step.release()) || leaked;
      port?.release();
    }
    const telling =
      broke ?? steps.find((step) => !step.ok) ?? steps.findLast((step) => !step.isService) ?? steps.at(-1);
    const whole = steps.length === spec.steps.length;
    return {
      checks: [...steps.flatMap((step) => step.checks), ...(unmade ? [unmade] : [])],
      ending: telling?.ending,
      leaked,
      cancelled: context.processes.stopping !== undefined && (!whole || steps.some((step) => step.cutShort)),
      complete: whole && steps.every((step) => step.complete),
      steps: steps.map((step) => step.result()),
    };
  }).finally(leave);
}

/** Gives a check when a function did not make its step. */
async function runSteps(
  spec: ScenarioSpec,
  stage: Stage,
  port: number,
  steps: ScenarioStep[],
): Promise<Check | undefined> {
  for (const [at, written] of spec.steps.entries()) {
    if (stage.context.processes.stopping !== undefined || steps.some((step) => !step.ok || step.died)) break;
    let made: StepSpec;
    try {
      made = typeof written === "function" ? makeStep(written, stage, port, steps) : written;
    } catch (error) {
      const message = `step ${at + 1} could not be made: ${isMistake(error) ? error.message : describeThrown(error)}`;
      return { on: "setup", ok: false, message, step: at + 1, ...(!isAssertion(error) && { errored: true }) };
    }
    // A client would otherwise wait until its timeout for a server that is gone.
    const step = new ScenarioStep(made, at + 1, stage, () => steps.at(-1)?.cutOff());
    steps.push(step);
    await step.run();
  }
  return undefined;
}

function makeStep(
  make: Exclude<ScenarioSpec["steps"][number], StepSpec>,
  { sandbox, test, timeoutMs }: Stage,
  port: number,
  earlier: readonly ScenarioStep[],
): StepSpec {
  const told = { dir: sandbox.dir, port, previous: earlier.map((step) => step.outcome()) };
  return runWithin(() => make(told, test.program), timeoutMs, "its function", "make it end");
}
