/**
 * One thing that was checked of a test. A test that failed or errored has at least one with `ok: false`.
 *
 * @example
 * ```ts
 * import type { Check, Result } from "argvet";
 *
 * const unmet = (result: Result): Check[] => result.checks.filter((check) => !check.ok);
 * ```
 */
export interface Check {
  /**
   * The subject: `stdout`, `stderr`, `exit`, `signal`, `file`, `directory`, `entry`, `within`, `calls`,
   * `sameAs`, `screen`, `that`, `noThrow`; or what got in the way: `timeout`, `output`, `program`, `setup`, `hook`,
   * `dialogue`, `service`, `property`, `transcript`, `golden`, `failing`, `repeat`.
   */
  readonly on: string;
  readonly ok: boolean;
  /** Plain text. The first line stands alone; further lines give the detail, such as a diff. */
  readonly message: string;
  /** The check could not be made, so the test is errored. */
  readonly errored?: true;
  /** In a scenario: the step's number, from 1. */
  readonly step?: number;
  /** In a transcript: the line that it is about, in a file whose path is absolute. */
  readonly place?: { readonly file: string; readonly line: number };
  /** The two texts of a failed exact comparison, where they are short, for tools that draw their own diff. */
  readonly expected?: string;
  readonly received?: string;
}

export function passed(on: string, message: string): Check {
  return { on, ok: true, message };
}

export function failed(on: string, message: string): Check {
  return { on, ok: false, message };
}

export function errored(on: string, message: string): Check {
  return { on, ok: false, message, errored: true };
}
