import { type Check, errored, failed } from "../check.js";
import type { GoldenSink } from "../evidence.js";

/**
 * What a matcher makes of some content. `unknown` is for a question that has no answer, as whether text that is
 * not JSON equals a value, and `error` for a matcher that broke. Neither is ever turned into a pass.
 */
export type MatchResult = Matched | Unmatched;

export interface Matched {
  readonly answer: "yes";
  /** The byte at which the match starts, where it has a place. */
  readonly at?: number;
  /** To say instead of the matcher's usual words. */
  readonly says?: string;
}

export interface Unmatched {
  readonly answer: "no" | "unknown" | "error";
  /** The words that follow the subject's name, then lines of detail. Made only when they will be read. */
  readonly explain: () => string;
  /** What an exact comparison wanted. */
  readonly expected?: Buffer;
  /** What it was compared with, where that is not the content itself. */
  readonly received?: Buffer;
}

export const YES: Matched = { answer: "yes" };

export function no(explain: () => string): Unmatched {
  return { answer: "no", explain };
}

export function unknown(explain: () => string): Unmatched {
  return { answer: "unknown", explain };
}

export function broken(explain: () => string): Unmatched {
  return { answer: "error", explain };
}

/**
 * A matcher at work. It yields the promise of an async schema and is given its result, so all else stays
 * synchronous, and one time limit can watch over a thousand regular expressions.
 */
export type MatchTask<Result = MatchResult> = Generator<PromiseLike<unknown>, Result, unknown>;

export interface MatchContext {
  readonly dir: string;
  readonly maxOutput: number;
  readonly expectsFailure?: boolean | undefined;
  readonly update?: GoldenSink | undefined;
  /** `--update` never writes for this place, so a failure must not advise it. */
  readonly neverUpdated?: true;
}

export function unmet(on: string, subject: string, { answer, explain }: Unmatched): Check {
  return (answer === "error" ? errored : failed)(on, `${subject} ${explain()}`);
}
