import type { PlannedTest } from "../plan/flatten.js";
import type { Problem } from "../shared/errors.js";
import { Reporters } from "./reporters.js";
import type { Report, Result } from "./result.js";
import { findLimitsAboveTimeout } from "./schedule/limits.js";
import { Session } from "./session.js";
import type { Settings } from "./settings.js";
import { PendingResults } from "./verdict/after-all.js";
import { buildReport, isBroken } from "./verdict/report.js";

/** Runs tests that are already selected, and tells the reporters. */
export async function execute(selected: readonly PlannedTest[], given: Settings): Promise<Report> {
  const mistakes = findLimitsAboveTimeout(selected, given);
  const tests = mistakes.length > 0 ? [] : selected;
  const settings = mistakes.length > 0 ? { ...given, order: [], shard: undefined } : given;
  const began = process.hrtime.bigint();
  const reporters = new Reporters(settings.reporters ?? []);
  const notice = (message: string): void => reporters.emit({ type: "notice", message });
  reporters.emit({ type: "runStart", total: tests.length });
  settings.notices?.forEach(notice);

  const results: Result[] = [];
  const problems: Problem[] = [];
  const session = new Session(settings, notice);
  try {
    await runAll(tests, settings, session, reporters, results);
  } finally {
    problems.push(...(await session.close()));
  }

  await reporters.settled();
  problems.push(...(settings.problems ?? []), ...mistakes, ...reporters.problems);
  const whole = buildReport(results, problems, Number(process.hrtime.bigint() - began) / 1e6);
  const report = settings.shard ? { ...whole, shard: settings.shard } : whole;
  await reporters.emitLast({ type: "runEnd", report });
  return report;
}

async function runAll(
  tests: readonly PlannedTest[],
  settings: Settings,
  session: Session,
  reporters: Reporters,
  results: Result[],
): Promise<void> {
  const pending = new PendingResults(tests, (scope) => session.leave(scope));
  const bailOn = (result: Result): void => {
    if (settings.bail && isBroken(result)) session.stop("--bail stopped the run");
  };
  const finish = async (test: PlannedTest, index: number, result: Result): Promise<void> => {
    reporters.emit({ type: "testStop", index, status: result.status });
    bailOn(result);
    for (const [at, final] of await pending.add(test, [index, result])) {
      results[at] = final;
      bailOn(final);
      reporters.emit({ type: "testEnd", index: at, result: final });
    }
  };

  results.length = tests.length;
  const running = (settings.order ?? [...tests.keys()]).map((index) => {
    const test = tests[index];
    if (!test) throw new RangeError(`the order names test ${index}, of ${tests.length}`);
    return session.run(test, {
      onStart: () => reporters.emit({ type: "testStart", index, path: test.path }),
      onResult: (result) => finish(test, index, result),
    });
  });
  try {
    await Promise.all(running);
  } catch (error) {
    // The other tests must be over before their directories are removed.
    session.stop("the run broke");
    await Promise.allSettled(running);
    throw error;
  }
}
