import type { Calls, ExpectationSpec, StepSpec } from "../../define/spec.js";
import type { Child, Ending } from "../../engine/engine.js";
import type { Check } from "../../judge/check.js";
import type { Reference } from "../../judge/evidence.js";
import { judge } from "../../judge/judge.js";
import type { Interaction } from "../dialogue/interaction.js";
import { launchOf } from "../launch/launch.js";
import { SetupError } from "../launch/setup-error.js";
import type { Stubs } from "../launch/stubs.js";
import { maxOutputOf } from "../schedule/limits.js";
import type { Role, Stage } from "../stage.js";

/** A step's process, running. */
export interface Started {
  readonly child: Child;
  /** Of a step with a dialogue or a terminal, and of a service. */
  readonly talk: Interaction | undefined;
  readonly calls: (command: string) => Calls;
  readonly references?: ReadonlyMap<ExpectationSpec, Reference> | undefined;
}

/** Puts the step's files in place, runs its references, and starts it. */
export async function startStep(step: StepSpec, role: Role, stage: Stage): Promise<Started> {
  await furnishStep(step, stage);
  if (!step.expectations.some(({ on }) => on === "sameAs")) return startProcess(step, role, stage);
  const { runReferences } = await import("../launch/reference.js");
  const references = await runReferences(step, stage, (other) => startProcess(step, other, stage));
  return { ...(await startProcess(step, role, stage)), references };
}

export async function furnishStep(step: StepSpec, { sandbox }: Stage): Promise<void> {
  if (step.fixtures.length > 0 || !isEmpty(step.files))
    (await import("../sandbox/fixtures.js")).furnish(step, sandbox);
}

export async function stubsOf(step: StepSpec, { sandbox }: Stage): Promise<Stubs | undefined> {
  return isEmpty(step.stubs) ? undefined : (await import("../launch/stubs.js")).writeStubs(step, sandbox);
}

async function startProcess(step: StepSpec, role: Role, stage: Stage): Promise<Started> {
  const stubs = await stubsOf(step, stage);
  const calls = (command: string): Calls => stubs?.calls(command) ?? [];
  const launch = launchOf(step, role, stage, stubs?.bin);
  const { processes } = stage.context;
  if (!step.dialogue && !step.terminal && !step.ready)
    return { child: processes.start(launch), talk: undefined, calls };
  const { startInteraction } = await import("../dialogue/interaction.js");
  const talk = await startInteraction(step, launch, step.timeout ?? stage.timeoutMs, processes);
  return { child: talk.child, talk, calls };
}

/** Rejects when the program could not start. */
export function endingOf({ child }: Started): Promise<Ending> {
  return child.ended.catch((error: unknown) => Promise.reject(new SetupError("program", error)));
}

/** Checks all that the step expects of a process that has ended. */
export async function judgeStep(
  step: StepSpec,
  started: Started,
  ending: Ending,
  stage: Stage,
): Promise<Check[]> {
  const heard = started.talk && (await started.talk.finish());
  const { goldens, sandbox, context } = stage;
  const checks = await judge(step.expectations, {
    observed: ending,
    dir: sandbox.dir,
    home: sandbox.home,
    timeoutMs: step.timeout ?? stage.timeoutMs,
    maxOutput: maxOutputOf(context.settings),
    screen: heard?.screen,
    calls: started.calls,
    references: started.references,
    stoppedService: step.ready !== undefined,
    update:
      goldens && heard?.check?.ok !== false ? (path, bytes) => void goldens.push([path, bytes]) : undefined,
  });
  return heard?.check ? [heard.check, ...checks] : checks;
}

function isEmpty(record: object): boolean {
  for (const _ in record) return false;
  return true;
}
