import type { Hooks } from "./hooks.js";
import type { Environments } from "./launch/environment.js";
import type { Processes } from "./launch/processes.js";
import type { Sandboxes } from "./sandbox/sandboxes.js";
import type { Settings } from "./settings.js";
import type { GoldenUpdates } from "./verdict/golden-updates.js";

/** What a session lends to each of its tests. */
export interface Context {
  readonly settings: Settings;
  readonly processes: Processes;
  readonly sandboxes: Sandboxes;
  readonly environments: Environments;
  readonly hooks: Hooks;
  /** Under `--update`. */
  readonly goldens: GoldenUpdates | undefined;
}
