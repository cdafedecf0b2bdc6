import type { StepSpec } from "../define/spec.js";
import type { Launch } from "../engine/engine.js";
import { openEngine } from "../engine/open.js";
import type { Check } from "../judge/check.js";
import type { PlannedTest, Scope } from "../plan/flatten.js";
import type { Context } from "./context.js";
import { Hooks } from "./hooks.js";
import { attempt, type Attempt } from "./kinds/attempt.js";
import { furnishStep, stubsOf } from "./kinds/step.js";
import { Environments } from "./launch/environment.js";
import { launchOf } from "./launch/launch.js";
import { Processes } from "./launch/processes.js";
import type { Problem, Result } from "./result.js";
import type { Sandbox } from "./sandbox/sandbox.js";
import { Sandboxes } from "./sandbox/sandboxes.js";
import { Scheduler } from "./schedule/scheduler.js";
import type { Settings } from "./settings.js";
import type { Stage } from "./stage.js";
import { runTest, unrun } from "./test.js";

export interface Watcher {
  readonly onStart?: () => void;
  /** Awaited while the test still holds its place and its locks. */
  readonly onResult?: (result: Result) => Promise<void>;
}

/** What the tests of one run share: the engine, the queue, the directories and the hooks that have run. */
export class Session {
  readonly #context: Context;
  readonly #scheduler: Scheduler;
  readonly #notice: (message: string) => void;

  static async open(settings: Settings, notice: (message: string) => void): Promise<Session> {
    const context = {
      settings,
      processes: new Processes(() => openEngine(settings.engine, notice)),
      sandboxes: new Sandboxes(settings.tempRoot),
      environments: new Environments(),
      hooks: new Hooks(settings),
      goldens: settings.update
        ? new (await import("./verdict/golden-updates.js")).GoldenUpdates()
        : undefined,
    };
    return new Session(context, notice);
  }

  private constructor(context: Context, notice: (message: string) => void) {
    this.#context = context;
    this.#notice = notice;
    this.#scheduler = new Scheduler(context.settings.jobs ?? "auto");
    const { signal, killSignal } = context.settings;
    if (signal?.aborted) this.#interrupt();
    signal?.addEventListener("abort", this.#interrupt);
    killSignal?.addEventListener("abort", this.#kill);
    process.on("exit", this.#kill);
  }

  /** Waits for the test's turn, and runs it with its hooks. */
  async run(test: PlannedTest, watcher: Watcher = {}): Promise<Result> {
    const { processes } = this.#context;
    const leave = test.skip === undefined ? await this.#scheduler.turn(test) : undefined;
    try {
      let result: Result;
      if (test.skip !== undefined) result = unrun(test, "skipped", test.skip);
      else if (processes.stopping !== undefined) result = unrun(test, "cancelled", processes.stopping);
      else {
        await processes.ready();
        watcher.onStart?.();
        result = await runTest(test, this.#context);
      }
      await watcher.onResult?.(result);
      return result;
    } finally {
      leave?.();
    }
  }

  /** Sets a step up as for a run, hooks included, and lends it to `use` in place of the engine. Gives what broke. */
  async lend(
    test: PlannedTest,
    step: StepSpec,
    use: (launch: Launch, sandbox: Sandbox) => Promise<void>,
  ): Promise<Check[]> {
    const unentered = await this.#context.hooks.enter(test.scopes);
    const lent = async (stage: Stage): Promise<Attempt> => {
      await furnishStep(step, stage);
      const role = { program: step.program ?? test.program, wrapped: false, keepGroup: false };
      await use(launchOf(step, role, stage, (await stubsOf(step, stage))?.bin), stage.sandbox);
      return { checks: [] };
    };
    const broken = unentered
      ? [unentered]
      : [...(await attempt(test, this.#context, step.timeout, lent)).checks];
    for (const scope of test.scopes.toReversed()) {
      const unleft = await this.leave(scope);
      if (unleft) broken.push(unleft);
    }
    return broken;
  }

  /** Runs the scope's `afterAll` if it was entered, and gives a check if that broke. */
  leave(scope: Scope): Promise<Check | undefined> {
    return this.#context.hooks.leave(scope);
  }

  /** Cuts the running tests short, and cancels those that wait. */
  stop(reason: string): void {
    this.#context.processes.stop(reason);
  }

  async close(): Promise<Problem[]> {
    const { settings, processes, sandboxes, goldens } = this.#context;
    this.#scheduler.close();
    await processes.close();
    sandboxes.close().forEach(this.#notice);
    settings.signal?.removeEventListener("abort", this.#interrupt);
    settings.killSignal?.removeEventListener("abort", this.#kill);
    process.off("exit", this.#kill);
    const written = goldens?.write();
    written?.notices.forEach(this.#notice);
    return written?.failures ?? [];
  }

  readonly #interrupt = (): void => this.stop("the run was interrupted");

  readonly #kill = (): void => {
    this.#interrupt();
    this.#context.processes.kill();
    this.#context.sandboxes.close();
  };
}
