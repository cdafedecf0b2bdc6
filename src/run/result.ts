import type { Check } from "../judge/check.js";

export type Status = "passed" | "failed" | "errored" | "skipped" | "cancelled";

/** One process of a scenario. */
export interface StepResult {
  /** The step's own name, or else its command line. */
  readonly name: string;
  readonly service: boolean;
  readonly ok: boolean;
  readonly exitCode: number | null;
  readonly signal: string | null;
  readonly stdout: string;
  readonly stderr: string;
}

/**
 * What one test came to.
 *
 * @example
 * ```ts
 * import type { Result } from "argvet";
 *
 * export const line = ({ path, status }: Result) => `${path.join(" > ")}: ${status}`;
 * ```
 */
export interface Result {
  /** The test's own name. */
  readonly name: string;
  /** The names from the suite down to the test's own. Joined by ` > ` they are its full name. */
  readonly path: readonly string[];
  /** Absolute. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly status: Status;
  readonly exitCode: number | null;
  readonly signal: string | null;
  readonly timedOut: boolean;
  /** The program left something running, which was killed. */
  readonly leaked: boolean;
  /** It passed on a retry. */
  readonly flaky: boolean;
  /** It is marked `failing`, and failed. */
  readonly knownFailure: boolean;
  readonly durationMs: number;
  readonly stdout: string;
  readonly stderr: string;
  readonly checks: readonly Check[];
  /** Why it was skipped or cancelled, or the reason given to `failing`. */
  readonly reason?: string;
  /** Of a test that failed or errored: a POSIX shell line that repeats it. */
  readonly rerun?: string;
  /** Its directory, where `--keep` kept it. */
  readonly dir?: string;
  /** Of a scenario that failed or errored: the steps that started. */
  readonly steps?: readonly StepResult[];
}

/** What makes a run untrustworthy and belongs to no test, such as a file that does not load. */
export interface Problem {
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

export type Counts = { readonly [status in Status]: number };

/**
 * What a run came to.
 *
 * @example
 * ```ts
 * import type { Report } from "argvet";
 *
 * export const flaky = (report: Report) => report.results.filter((result) => result.flaky);
 * ```
 */
export interface Report {
  /** No test failed, errored or was cancelled, and there is no problem. */
  readonly ok: boolean;
  readonly counts: Counts;
  readonly durationMs: number;
  /** In declared order. */
  readonly results: readonly Result[];
  readonly problems: readonly Problem[];
  /** Of a run with `--shard`. */
  readonly shard?: Shard;
}

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
  /** A digest of the full names of the tests in all the shards: equal for shards that belong together. */
  readonly selection: string;
  /** Each result's place among the tests of all the shards, from 0. */
  readonly places: readonly number[];
}
