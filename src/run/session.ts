import type { StepSpec } from "../define/spec.js";
import type { Launch } from "../engine/engine.js";
import { openEngine } from "../engine/open.js";
import type { Check } from "../judge/check.js";
import type { PlannedTest, Scope } from "../plan/flatten.js";
import type { Attempt, RunContext } from "./context.js";
import type { DetailsRecorder } from "./details/recorder.js";
import { Hooks } from "./hooks.js";
import { runAttempt } from "./kinds/attempt.js";
import { runTest } from "./kinds/test.js";
import { Environment } from "./launch/environment/environment.js";
import { prepareLaunch, setUpStep } from "./launch/launch.js";
import { Processes } from "./launch/processes.js";
import { Replacements } from "./launch/programs/replacements.js";
import { findMissingPrograms } from "./launch/programs/required.js";
import type { Result } from "./result.js";
import { type Sandbox, Sandboxes } from "./sandbox/sandbox.js";
import { Scheduler } from "./schedule/scheduler.js";
import type { Settings } from "./settings.js";
import type { AttemptResult } from "./verdict/attempt.js";
import { GoldenUpdates } from "./verdict/golden-updates.js";
import { concludeMissing, emptyResult } from "./verdict/result.js";

export interface TestListener {
  readonly onStart?: () => void;
  /** Awaited while the test still holds its place and its locks. */
  readonly onResult?: (result: Result) => Promise<void>;
}

/** What the tests of one run share: the engine, the queue, the directories and the hooks that have run. */
export class Session {
  readonly context: RunContext;
  readonly #scheduler: Scheduler;
  readonly #details: DetailsRecorder | undefined;
  readonly #notice: (message: string) => void;

  constructor(settings: Settings, notice: (message: string) => void, details?: DetailsRecorder) {
    const environment = new Environment();
    this.context = {
      settings,
      details,
      processes: new Processes(() => openEngine(settings.engine, notice)),
      sandboxes: new Sandboxes(settings.tempRoot),
      environment,
      replacements: new Replacements(settings),
      hooks: new Hooks(settings, environment),
      goldens: settings.update ? new GoldenUpdates() : undefined,
    };
    this.#notice = notice;
    this.#details = details;
    this.#scheduler = new Scheduler(settings.jobs ?? "auto", details?.timeline.noteWaits);
    const { signal, killSignal } = settings;
    if (signal?.aborted) this.#interrupt();
    signal?.addEventListener("abort", this.#interrupt);
    killSignal?.addEventListener("abort", this.#kill);
    process.on("exit", this.#kill);
  }

  /** Waits for the test's turn, and runs it with its hooks. */
  async run(test: PlannedTest, listener: TestListener = {}): Promise<Result> {
    const { processes } = this.context;
    const decided =
      test.skip === undefined
        ? concludeMissing(test, findMissingPrograms(test, this.context))
        : emptyResult(test, "skipped", test.skip);
    const leave = decided === undefined ? await this.#scheduler.turn(test) : undefined;
    try {
      let result: Result;
      if (decided) result = decided;
      else if (processes.stopping !== undefined) result = emptyResult(test, "cancelled", processes.stopping);
      else {
        await processes.ready();
        listener.onStart?.();
        this.#details?.timeline.enter(test);
        result = await runTest(test, this.context);
      }
      if (this.#details) result = await this.#details.addTo(result, test);
      await listener.onResult?.(result);
      return result;
    } finally {
      leave?.();
    }
  }

  /** Sets a step up as for a run, hooks included, and has `debug` start it in place of the engine. Gives what broke. */
  async debug(
    test: PlannedTest,
    step: StepSpec,
    debug: (launch: Launch, sandbox: Sandbox) => Promise<void>,
  ): Promise<Check[]> {
    const { environment, broken: beforeAll } = await this.context.hooks.enter(test.scopes);
    const body = async (attempt: Attempt): Promise<AttemptResult> => {
      setUpStep(step, attempt);
      await debug(
        prepareLaunch(step, step.program ?? test.program, "debug", attempt).launch,
        attempt.sandbox,
      );
      return { checks: [] };
    };
    const broken = beforeAll
      ? [beforeAll]
      : [...(await runAttempt({ test, run: this.context, environment }, step.timeout, body)).checks];
    for (const scope of test.scopes.toReversed()) {
      const afterAll = await this.leave(scope);
      if (afterAll) broken.push(afterAll);
    }
    return broken;
  }

  /** Runs the scope's `afterAll` if it was entered, and gives a check if that broke. */
  leave(scope: Scope): Promise<Check | undefined> {
    return this.context.hooks.leave(scope);
  }

  /** Cuts the running tests short, and cancels those that wait. */
  stop(reason: string): void {
    this.context.processes.stop(reason);
  }

  async close(): Promise<void> {
    const { settings, processes, sandboxes } = this.context;
    this.#scheduler.close();
    await processes.close();
    sandboxes.close().forEach(this.#notice);
    settings.signal?.removeEventListener("abort", this.#interrupt);
    settings.killSignal?.removeEventListener("abort", this.#kill);
    process.off("exit", this.#kill);
  }

  readonly #interrupt = (): void => this.stop("the run was interrupted");

  readonly #kill = (): void => {
    this.#interrupt();
    this.context.processes.kill();
    this.context.sandboxes.close();
  };
}
