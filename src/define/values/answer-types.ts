import type { Matcher, Matching } from "./matcher-spec.js";
import type { Data } from "./spec.js";

/**
 * What a stub answers, and to which calls.
 *
 * @example
 * ```ts
 * import { type StubAnswer, test } from "argvet";
 *
 * const flaky: StubAnswer[] = [{ args: ["push"], times: 1, exit: 1 }, { args: ["push"] }];
 * test("tries again").withStub("git", flaky).expectCalls("git", 2);
 * ```
 */
export interface StubAnswer<Input = Matcher> {
  /** It fits only a call whose first words are these. */
  readonly args?: readonly string[] | undefined;
  /** It fits only a call whose input matches. The stub then reads its input to the end. */
  readonly stdin?: Input | undefined;
  /** It is used up after this many calls. */
  readonly times?: number | undefined;
  readonly stdout?: Data | undefined;
  readonly stderr?: Data | undefined;
  readonly exit?: number | undefined;
}

/** As `StubAnswer`, but it lets a predicate with the wrong result through to its rule. */
export type LooseAnswer = StubAnswer<Matching>;
