import type { StepSpec } from "../../define/spec.js";
import type { Ending } from "../../engine/engine.js";
import type { Check } from "../../judge/check.js";
import type { PlannedTest } from "../../plan/flatten.js";
import type { Context } from "../context.js";
import { hasEachHooks } from "../hooks.js";
import { SetupError } from "../launch/setup-error.js";
import type { StepResult } from "../result.js";
import type { Sandbox } from "../sandbox/sandbox.js";
import { timeoutIn } from "../schedule/limits.js";
import type { Golden, Stage } from "../stage.js";
import { endingOf, judgeStep, startStep } from "./step.js";

/** What one go at a test came to. */
export interface Attempt {
  readonly checks: readonly Check[];
  /** Shown after the checks, with no say in the status. */
  readonly notes?: readonly Check[];
  /** Of the process that speaks for the test, if one ran. */
  readonly ending?: Ending | undefined;
  readonly leaked?: boolean;
  /** The run stopped before the test had ended. */
  readonly cancelled?: boolean;
  /** Every process ran to its own end, so that golden files may be written from it. */
  readonly complete?: boolean;
  /** Under `--update`: what the golden files should hold, if this try is the one that counts. */
  readonly goldens?: readonly Golden[] | undefined;
  /** What a shell line can repeat. */
  readonly step?: StepSpec;
  /** Of a property that failed. */
  readonly seed?: number;
  readonly steps?: readonly StepResult[];
  /** Under `--keep`, when it did not pass. */
  readonly kept?: Sandbox | undefined;
}

/** Runs `body` in a fresh sandbox, between the `beforeEach` and `afterEach` hooks. Never rejects. */
export async function attempt(
  test: PlannedTest,
  context: Context,
  ownTimeout: number | undefined,
  body: (stage: Stage) => Promise<Attempt>,
): Promise<Attempt> {
  const { settings, sandboxes, hooks } = context;
  let sandbox: Sandbox;
  try {
    sandbox = sandboxes.make();
  } catch (error) {
    return obstructed(error, context);
  }
  const goldens = context.goldens && test.spec.marks.failing === undefined ? [] : undefined;
  const stage: Stage = { context, test, sandbox, timeoutMs: timeoutIn(test.scopes, settings), goldens };

  let made: Attempt = { checks: [] };
  const inner = async (): Promise<void> => {
    made = await body(stage).catch((error: unknown) => obstructed(error, context));
  };
  if (hasEachHooks(test.scopes)) {
    const told = Object.freeze({ name: test.spec.name, dir: sandbox.dir });
    const broken = await hooks.around(test.scopes, told, Math.max(ownTimeout ?? 0, stage.timeoutMs), inner);
    made = { ...made, checks: [...made.checks, ...broken] };
  } else await inner();

  if (goldens && made.complete && !made.checks.some(({ errored }) => errored)) made = { ...made, goldens };
  if (!settings.keep || made.cancelled || made.checks.every(({ ok }) => ok)) {
    sandboxes.remove(sandbox);
    return made;
  }
  sandboxes.keep(sandbox);
  return { ...made, kept: sandbox };
}

/** One process, in a sandbox of its own. */
export function attemptStep(step: StepSpec, test: PlannedTest, context: Context): Promise<Attempt> {
  return attempt(test, context, step.timeout, async (stage) => {
    const role = { program: step.program ?? test.program, wrapped: true, keepGroup: false };
    const started = await startStep(step, role, stage);
    const ending = await endingOf(started);
    if (ending.stopped && !ending.timedOut) return { checks: [], ending, cancelled: true };
    const checks = await judgeStep(step, started, ending, stage);
    return { checks, ending, leaked: ending.leaked, complete: true, step };
  });
}

export function obstructed(error: unknown, { processes }: Context): Attempt {
  if (processes.stopping !== undefined) return { checks: [], cancelled: true };
  const { on, message } = error instanceof SetupError ? error : new SetupError("setup", error);
  return { checks: [{ on, ok: false, errored: true, message }] };
}
