import { join } from "node:path";
import type { ExpectationSpec } from "../define/spec.js";
import { tryLstat } from "../shared/paths.js";
import { describeThrown } from "../shared/thrown.js";
import { type Check, errored, failed } from "./check.js";
import type { Evidence } from "./evidence.js";
import { crashed, explainLimit, impliedChecks } from "./expectations/ending.js";
import { lookUpExpectation } from "./expectations/table.js";

const UNREACHED =
  "is looked for in the test's directory, which the program never sees, as withCwd starts it elsewhere\n" +
  "Copy the project in with withFilesFrom and drop withCwd, or tell the program where to write with inDir(path).";

/**
 * One check for each expectation, in their order, after those that every test has: exit 0, no death by a
 * signal, no timeout. It never throws, and waits only for a check that is async.
 */
export function judge(
  expectations: readonly ExpectationSpec[],
  evidence: Evidence,
): Check[] | Promise<Check[]> {
  const task = judgeAll(expectations, evidence);
  const resume = (state: ReturnType<typeof task.next>): Check[] | Promise<Check[]> =>
    state.done
      ? state.value
      : state.value.then(
          (check) => resume(task.next(check)),
          (error) => resume(task.throw(error)),
        );
  return resume(task.next());
}

function* judgeAll(
  expectations: readonly ExpectationSpec[],
  given: Evidence,
): Generator<Promise<Check>, Check[], Check> {
  if (given.observed.timedOut || given.observed.overflowed) return failUnchecked(expectations, given);
  const evidence = given.update && crashed(expectations, given) ? { ...given, update: undefined } : given;
  const checks: Check[] = [];
  // The functions that are given the directory go last, so that nothing they do to it reaches another check.
  for (const late of [false, true]) {
    for (const [at, expectation] of expectations.entries()) {
      if ("check" in expectation !== late) continue;
      try {
        const check = lookUpExpectation(expectation).check(expectation, evidence);
        checks[at] = check instanceof Promise ? yield check : check;
        if (evidence.dirUnreached && checks[at].ok && looksInTestDir(expectation, evidence))
          checks[at] = reportUnchecked(errored, expectation, UNREACHED);
      } catch (error) {
        checks[at] = reportUnchecked(errored, expectation, `could not be checked: ${describeThrown(error)}`);
      }
    }
  }
  return [...impliedChecks(expectations, evidence), ...checks];
}

/** A part of the output proves nothing either way, so no expectation is judged and none passes. */
function failUnchecked(expectations: readonly ExpectationSpec[], evidence: Evidence): Check[] {
  const { observed } = evidence;
  const cause = observed.overflowed ? "passed the output limit" : "timed out";
  return [
    failed(observed.overflowed ? "output" : "timeout", explainLimit(observed, evidence)),
    ...expectations.map((one) => reportUnchecked(failed, one, `was not checked, as the program ${cause}`)),
  ];
}

/** A path that goes through a link may lead to where the program did run. */
function looksInTestDir(expectation: ExpectationSpec, { dir }: Evidence): boolean {
  if (!("path" in expectation) || expectation.path.startsWith("~/")) return false;
  const parts = expectation.path.split("/");
  return !parts.some((_part, at) => tryLstat(join(dir, ...parts.slice(0, at + 1)))?.isSymbolicLink());
}

function reportUnchecked(as: typeof failed, expectation: ExpectationSpec, why: string): Check {
  const kind = lookUpExpectation(expectation);
  return as(kind.filedUnder ?? expectation.on, `${kind.subject(expectation)} ${why}`);
}
