import type { GoldenUpdates } from "../judge/golden-updates.js";
import type { Environments } from "./environment.js";
import type { Hooks } from "./hooks.js";
import type { Processes } from "./processes.js";
import type { Sandboxes } from "./sandboxes.js";
import type { Settings } from "./settings.js";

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
