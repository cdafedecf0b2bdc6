import type { PlannedTest } from "../plan/flatten.js";
import type { Hooks } from "./hooks.js";
import type { Environments } from "./launch/environment.js";
import type { Processes } from "./launch/processes.js";
import type { Sandbox, Sandboxes } from "./sandbox/sandbox.js";
import type { Settings } from "./settings.js";
import type { Golden } from "./verdict/attempt.js";
import type { GoldenUpdates } from "./verdict/golden-updates.js";

/** What the tests of one run share. */
export interface RunContext {
  readonly settings: Settings;
  readonly processes: Processes;
  readonly sandboxes: Sandboxes;
  readonly environments: Environments;
  readonly hooks: Hooks;
  /** Present under `--update`. */
  readonly goldens: GoldenUpdates | undefined;
}

/** One try at a test: where its steps run. */
export interface Attempt {
  readonly run: RunContext;
  readonly test: PlannedTest;
  readonly sandbox: Sandbox;
  /** The timeout of a step that sets none. */
  readonly timeoutMs: number;
  /** Under `--update`, collects what the golden files should hold. */
  readonly goldens: Golden[] | undefined;
}
