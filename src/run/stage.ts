import type { ProgramSpec } from "../define/spec.js";
import type { PlannedTest } from "../plan/flatten.js";
import type { Context } from "./context.js";
import type { Sandbox } from "./sandbox/sandbox.js";

export type Golden = readonly [path: string, bytes: Buffer];

/** Where the steps of one attempt run. */
export interface Stage {
  readonly context: Context;
  readonly test: PlannedTest;
  readonly sandbox: Sandbox;
  /** For a step that sets none. */
  readonly timeoutMs: number;
  /** Under `--update`: what the golden files should hold. */
  readonly goldens: Golden[] | undefined;
}

/** How one process of a step is started. */
export interface Role {
  readonly program: ProgramSpec;
  /** It is the program under test, which `--wrap` applies to. */
  readonly wrapped: boolean;
  readonly keepGroup: boolean;
}
