import type { Report, Result, Status } from "./result.js";

/**
 * What a run tells its reporters. `runStart` is first and `runEnd` last, even when nothing could run.
 * `index` is a test's place in `Report.results`. Later releases may add events: ignore those you do not know.
 *
 * @example
 * ```ts
 * import type { RunEvent } from "argvet";
 *
 * export const isFailure = (event: RunEvent) => event.type === "testEnd" && event.result.status === "failed";
 * ```
 */
export type RunEvent =
  | { readonly type: "runStart"; readonly total: number }
  /** Not sent for a test that is skipped or cancelled before its turn. */
  | { readonly type: "testStart"; readonly index: number; readonly path: readonly string[] }
  /** Once for every test, as it stops running. An `afterAll` that breaks, or a conflict over a golden file, can still change the status. */
  | { readonly type: "testStop"; readonly index: number; readonly status: Status }
  /** Once for every test, when its result is final. */
  | { readonly type: "testEnd"; readonly index: number; readonly result: Result }
  /** Something for a person to know: a shuffle's seed, a golden file written, the fallback to another engine. */
  | { readonly type: "notice"; readonly message: string }
  | { readonly type: "runEnd"; readonly report: Report };

/**
 * Listens to a run. Give one to `run`, or export it by default from a module that `--reporter` names.
 *
 * @example
 * ```ts
 * import type { Reporter } from "argvet";
 *
 * export const times = new Map<string, number>();
 * export default {
 *   onEvent(event) {
 *     if (event.type === "testEnd") times.set(event.result.name, event.result.durationMs);
 *   },
 * } satisfies Reporter;
 * ```
 */
export interface Reporter {
  /** Has the run gather the `details` of its report and of each result, which takes a little time. */
  readonly wantsDetails?: boolean | undefined;
  /** A promise that it returns is awaited before the run ends; events do not wait for it. */
  onEvent(event: RunEvent): unknown;
}
