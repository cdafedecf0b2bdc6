import type { Check } from "../judge/check.js";
import type { Problem } from "../shared/errors.js";
import type { Details, TestDetails } from "./details/details.js";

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
  readonly hexDumps?: Result["hexDumps"];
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
  /** The absolute path of the file in which the test is written. */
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
  /** The start of each stream that is no text, as a hex dump, unless the test passed. */
  readonly hexDumps?: { readonly stdout?: string; readonly stderr?: string };
  readonly checks: readonly Check[];
  /** Why it was skipped or cancelled, or the reason given to `failing`. */
  readonly reason?: string;
  /** A POSIX shell line that repeats the test, if it failed or errored. */
  readonly rerun?: string;
  /** Its directory, where `--keep` kept it. */
  readonly dir?: string;
  /** The steps that started, if this is a scenario that failed or errored. */
  readonly steps?: readonly StepResult[];
  /** Present where a reporter has `wantsDetails`. */
  readonly details?: TestDetails;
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
  /** The results, in the order in which the tests are declared. */
  readonly results: readonly Result[];
  readonly problems: readonly Problem[];
  /** Which part of the tests this is, in a run with `--shard`. */
  readonly shard?: Shard;
  /** Present where a reporter has `wantsDetails`. */
  readonly details?: Details;
}

export interface Shard {
  /** The shard's number, from 1. */
  readonly index: number;
  readonly count: number;
  /** A digest of the full names of the tests in all the shards: equal for shards that belong together. */
  readonly selection: string;
  /** Each result's place among the tests of all the shards, from 0. */
  readonly places: readonly number[];
}
