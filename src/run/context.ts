import type { Golden } from "../judge/evidence.js";
import type { PlannedTest } from "../plan/flatten.js";
import type { AttemptListener, StartedProcess } from "./details/listener.js";
import type { Hooks } from "./hooks.js";
import type { Environment } from "./launch/environment/environment.js";
import type { Processes } from "./launch/processes.js";
import type { Replacements } from "./launch/programs/replacements.js";
import type { Sandbox, Sandboxes } from "./sandbox/sandbox.js";
import type { Settings } from "./settings.js";
import type { GoldenUpdates } from "./verdict/golden-updates.js";

/** What the tests of one run share. */
export interface RunContext {
  readonly settings: Settings;
  readonly processes: Processes;
  readonly sandboxes: Sandboxes;
  /** The caller's environment as the run starts. */
  readonly environment: Environment;
  readonly replacements: Replacements;
  readonly hooks: Hooks;
  /** Present under `--update`. */
  readonly goldens: GoldenUpdates | undefined;
  /** Present where a reporter wants details. */
  readonly details: AttemptListener | undefined;
}

/** A test whose `beforeAll` hooks have run. */
export interface TestContext {
  readonly run: RunContext;
  readonly test: PlannedTest;
  /** The caller's environment as the test's `before` hooks left it. */
  readonly environment: Environment;
}

/** One try at a test: where its steps run. */
export interface Attempt extends TestContext {
  readonly sandbox: Sandbox;
  /** Some process so far has started in the test's directory, or was told where it is. */
  reachedDir: boolean;
  /** The timeout of a step that sets none. */
  readonly timeoutMs: number;
  /** Where a reporter wants details, collects the processes that are started. */
  readonly started: StartedProcess[] | undefined;
  /** Called once its processes have ended, before its directories are removed. */
  readonly cleanUps: (() => void)[];
  /** Under `--update`, collects what the golden files should hold. */
  readonly goldens: Golden[] | undefined;
}
