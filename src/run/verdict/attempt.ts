// What one try at a test comes to, `failing` included.
import type { Marks, StepSpec } from "../../define/spec.js";
import type { Ending } from "../../engine/engine.js";
import { type Check, errored } from "../../judge/check.js";
import type { Golden } from "../../judge/evidence.js";
import { errorMessage, SetupError } from "../../shared/errors.js";
import type { StartedProcess } from "../details/listener.js";
import type { Processes } from "../launch/processes.js";
import type { Status, StepResult } from "../result.js";
import type { Sandbox } from "../sandbox/sandbox.js";

export interface AttemptResult {
  readonly checks: readonly Check[];
  /** Shown after the checks, with no say in the status. */
  readonly notes?: readonly Check[];
  /** How the process whose output is reported ended, if one ran. */
  readonly ending?: Ending | undefined;
  readonly leaked?: boolean;
  /** It failed in a way that `failing` does not cover. */
  readonly unexcused?: boolean;
  /** The run stopped before the test had ended. */
  readonly cancelled?: boolean;
  /** Why the test skipped itself, as a transcript can. */
  readonly skipped?: string;
  /** Every process ran to its own end, so that golden files may be written from it. */
  readonly complete?: boolean;
  /** Under `--update`: what the golden files should hold, if this attempt is the one that counts. */
  readonly goldens?: readonly Golden[] | undefined;
  /** The step that a shell line can repeat. */
  readonly step?: StepSpec;
  /** The seed with which a property failed. */
  readonly seed?: number;
  readonly steps?: readonly StepResult[];
  /** Where a reporter wants details: the processes that were started. */
  readonly started?: readonly StartedProcess[];
  /** The directories that `--keep` holds on to, as the attempt did not pass. */
  readonly kept?: Sandbox | undefined;
}

export function decideStatus(
  { checks, cancelled, skipped, unexcused }: AttemptResult,
  { failing }: Marks,
): Status {
  if (checks.some(({ errored }) => errored)) return "errored";
  if (cancelled) return "cancelled";
  if (skipped !== undefined) return "skipped";
  if (unexcused) return "failed";
  return checks.every(({ ok }) => ok) === (failing === undefined) ? "passed" : "failed";
}

/** Whether the runner ended the process, and so nothing is known of the program. */
export function wasCancelled({ stopped, timedOut }: Ending): boolean {
  return stopped && !timedOut;
}

/** An attempt that could not be set up. While the run is stopping, that is no fault of the test's. */
export function concludeSetupError(error: unknown, { stopping }: Processes): AttemptResult {
  if (stopping !== undefined) return { checks: [], cancelled: true };
  return { checks: [errored(error instanceof SetupError ? error.on : "setup", errorMessage(error))] };
}
