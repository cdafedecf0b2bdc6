import type { ExpectationSpec, ProgramSpec, StepSpec } from "../../define/spec.js";
import type { Child, Ending } from "../../engine/engine.js";
import type { Check } from "../../judge/check.js";
import type { Reference } from "../../judge/evidence.js";
import { judge } from "../../judge/judge.js";
import { SetupError } from "../../shared/errors.js";
import type { Attempt } from "../context.js";
import type { Interaction } from "../dialogue/interaction.js";
import { prepareLaunch } from "../launch/launch.js";
import { type Purpose, refuseSameReference } from "../launch/programs/program.js";
import { checkStarted, type ProgramOnPath } from "../launch/script.js";
import type { Stubs } from "../launch/stubs/stubs.js";
import { outputLimit } from "../schedule/limits.js";

/** A step's process, running. */
export interface StartedStep {
  readonly child: Child;
  /** Present for a step with a dialogue or a terminal, and for a service. */
  readonly interaction: Interaction | undefined;
  readonly stubs: Stubs | undefined;
  /** Present where a script must start the program. A scenario's step may be there only to set up. */
  readonly onPath: ProgramOnPath | undefined;
  readonly references?: ReadonlyMap<ExpectationSpec, Reference> | undefined;
}

/** Runs the step's references, and starts it. Its files must be in place. */
export async function startStep(step: StepSpec, purpose: Purpose, attempt: Attempt): Promise<StartedStep> {
  const program = step.program ?? attempt.test.program;
  if (!step.expectations.some(({ on }) => on === "sameAs"))
    return startProcess(step, program, purpose, attempt);
  const { runReferences } = await import("../launch/reference.js");
  for (const one of step.expectations)
    if (one.on === "sameAs") refuseSameReference(program, one.program, attempt);
  const references = await runReferences(step, attempt.sandbox, async (reference) => {
    const { child, interaction, stubs } = await startProcess(step, reference, "reference", attempt);
    const ending = await child.ended;
    const dialogue = (await interaction?.finish())?.check;
    const fault = [dialogue, ...(stubs?.takeFaults() ?? [])].find((check) => check?.ok === false);
    if (fault) throw new Error(fault.message);
    return ending;
  });
  return { ...(await startProcess(step, program, purpose, attempt)), references };
}

async function startProcess(
  step: StepSpec,
  program: ProgramSpec,
  purpose: Purpose,
  attempt: Attempt,
): Promise<StartedStep> {
  const { launch, stubs, ...prepared } = prepareLaunch(step, program, purpose, attempt);
  const onPath = purpose === "test" ? prepared.onPath : undefined;
  const { processes } = attempt.run;
  let interaction: Interaction | undefined;
  if (step.dialogue || step.terminal || step.ready) {
    const { startInteraction } = await import("../dialogue/interaction.js");
    interaction = await startInteraction(
      step,
      launch,
      { dir: attempt.sandbox.dir, maxOutput: launch.maxOutput, timeoutMs: step.timeout ?? attempt.timeoutMs },
      processes,
    );
  }
  const child = interaction?.child ?? processes.start(launch);
  if (purpose !== "reference")
    attempt.started?.push({ step, program, launch, child, sandbox: attempt.sandbox });
  return { child, interaction, stubs, onPath };
}

/** Rejects when the program could not start. */
export function awaitEnding({ child }: StartedStep): Promise<Ending> {
  return child.ended.catch((error: unknown) => Promise.reject(new SetupError("program", error)));
}

/** Checks all that the step expects of a process that has ended. */
export async function judgeStep(
  step: StepSpec,
  { interaction, stubs, onPath, references }: StartedStep,
  ending: Ending,
  { goldens, sandbox, run, test, timeoutMs, reachedDir }: Attempt,
): Promise<Check[]> {
  const { check: dialogue, screen } = interaction ? await interaction.finish() : {};
  const before = [
    ...(onPath ? checkStarted(onPath) : []),
    ...(dialogue ? [dialogue] : []),
    ...(stubs?.takeFaults() ?? []),
  ];
  const checks = await judge(step.expectations, {
    observed: ending,
    dir: sandbox.dir,
    home: sandbox.home,
    timeoutMs: step.timeout ?? timeoutMs,
    maxOutput: outputLimit(run.settings),
    screen,
    calls: (command) => stubs?.calls(command) ?? [],
    references,
    expectsFailure: test.spec.marks.failing !== undefined,
    dirUnreached: !reachedDir,
    inScript: step.shell !== undefined,
    redirects: step.redirects,
    stoppedService: step.ready !== undefined,
    update: goldens && before.every(({ ok }) => ok) ? (golden) => void goldens.push(golden) : undefined,
  });
  return [...before, ...checks];
}
