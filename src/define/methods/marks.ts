import type { Change, Methods } from "../draft.js";
import { wrongType } from "../given.js";
import { labelOf, type LabelRule } from "../rules/names.js";
import { countOf, type CountRule } from "../rules/numbers.js";
import type { Marks } from "../spec.js";
import type { Builder } from "../builder.js";
import type { Checked, CheckedParts } from "../verdict.js";

export interface Marking<
  Name,
  Args extends readonly unknown[],
  Stdin,
  Expected extends readonly unknown[],
  Facts,
> {
  /**
   * Names the test, in place of any name that it had. Reports point at this call.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * const refuses = test().expectExit(2);
   * refuses.withName("needs a file");
   * ```
   */
  withName<const Next extends string>(
    name: Checked<Next, LabelRule<"a name", Next>, Facts>,
  ): Builder<Next, Args, Stdin, Expected, Facts>;

  /**
   * Keeps the test from overlapping with any other that has this lock.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("migrates").withLock("database").expectExit(0);
   * ```
   */
  withLock<const Lock extends string>(
    name: Checked<Lock, LabelRule<"a lock", Lock>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Adds tags, by which `--tag` and `--skip-tag` select.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("downloads").withTags("slow", "network").expectExit(0);
   * ```
   */
  withTags<const Tags extends readonly string[]>(
    ...tags: CheckedParts<Tags, { [At in keyof Tags]: LabelRule<"a tag", Tags[At]> }, Facts>
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Runs the test again after a failure, up to this many times. A pass on a retry is reported as flaky.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("connects").withRetries(2).expectExit(0);
   * ```
   */
  withRetries<const Count extends number>(
    count: Checked<Count, CountRule<"retries", Count>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Reports the test as skipped, with this reason, and does not run it.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("prints colour").skip("not built yet").expectExit(0);
   * ```
   */
  skip<const Reason extends string>(
    reason: Checked<Reason, LabelRule<"a reason", Reason>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts | "skip">;

  /**
   * Skips the test where the condition is `true`.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * declare const onWindows: boolean;
   * test("forks").skipIf(onWindows, "needs fork").expectExit(0);
   * ```
   */
  skipIf<const Reason extends string>(
    condition: boolean,
    reason: Checked<Reason, LabelRule<"a reason", Reason>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Runs only the tests that are marked so. Where `CI` is set, the run is refused.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("the one I am fixing").only().expectExit(0);
   * ```
   */
  only(): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Marks a known bug. The test passes while it fails, and fails once it passes. An error stays an error.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("keeps the BOM").failing("dropped by the reader").expectStdout("\uFEFF");
   * ```
   */
  failing<const Reason extends string>(
    reason: Checked<Reason, LabelRule<"a reason", Reason>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts>;
}

export const marks: Methods = {
  withName(here, value) {
    const name = labelOf("a name", value);
    const source = here();
    return (draft) => ({ ...draft, name, source });
  },
  withLock: (_here, name) => marking({ locks: [labelOf("a lock", name)] }),
  withTags: (_here, ...tags) => marking({ tags: tags.map((tag) => labelOf("a tag", tag)) }),
  withRetries: (_here, count) => marking({ retries: countOf("retries", count) }),
  skip(_here, reason) {
    const mark = marking({ skip: labelOf("a reason", reason) });
    return (draft) => ({ ...mark(draft), neverRuns: true });
  },
  skipIf(_here, condition, reason) {
    // A function or a promise is always truthy, and would skip the test everywhere.
    if (typeof condition !== "boolean") wrongType("the condition of skipIf", "true or false", condition);
    const skip = labelOf("a reason", reason);
    return marking(condition ? { skip } : {});
  },
  only: (here) => marking({ only: here() }),
  failing: (_here, reason) => marking({ failing: labelOf("a reason", reason) }),
};

function marking(added: Partial<Marks>): Change {
  return (draft) => ({ ...draft, marks: mergeMarks(draft.marks, added) });
}

/** Locks and tags add up, and of the rest the later wins. */
export function mergeMarks(first: Marks, later: Partial<Marks>): Marks {
  return {
    locks: [...new Set([...first.locks, ...(later.locks ?? [])])],
    tags: [...new Set([...first.tags, ...(later.tags ?? [])])],
    retries: later.retries ?? first.retries,
    skip: later.skip ?? first.skip,
    failing: later.failing ?? first.failing,
    only: later.only ?? first.only,
  };
}
