import type { PlannedTest } from "../plan/flatten.js";
import { nextTurn, now } from "../shared/clock.js";
import { Reporters } from "./reporters.js";
import type { Report, Result } from "./result.js";
import { findLimitsAboveTimeout } from "./schedule/limits.js";
import { Session } from "./session.js";
import type { Settings } from "./settings.js";
import { PendingResults } from "./verdict/after-all.js";
import { buildReport, concludeRun, isBroken } from "./verdict/report.js";

/** Runs tests that are already selected, and tells the reporters. */
export async function execute(selected: readonly PlannedTest[], given: Settings): Promise<Report> {
  const mistakes = findLimitsAboveTimeout(selected, given);
  const tests = mistakes.length > 0 ? [] : selected;
  const settings = mistakes.length > 0 ? { ...given, order: [], shard: undefined } : given;
  const began = now();
  const reporters = new Reporters(settings.reporters ?? []);
  const details = settings.reporters?.some(({ wantsDetails }) => wantsDetails === true)
    ? new (await import("./details/recorder.js")).DetailsRecorder(tests, began)
    : undefined;
  const notice = (message: string): void => {
    details?.noteNotice(message);
    reporters.emit({ type: "notice", message });
  };
  reporters.emit({ type: "runStart", total: tests.length });
  settings.notices?.forEach(notice);

  const results: Result[] = [];
  const session = new Session(settings, notice, details);
  try {
    await runAll(tests, settings, session, reporters, results);
  } finally {
    await session.close();
  }

  const lastNotices = (await settings.listLastNotices?.(results)) ?? [];
  await reporters.settled();
  // A rejection that the last test left unhandled must be known before anything is written.
  await nextTurn();
  const known = [...(settings.problems ?? []), ...mistakes, ...reporters.problems];
  const problems = concludeRun(results, known, session.context, notice);
  if (problems.length === 0) lastNotices.forEach(notice);
  const whole = buildReport(results, problems, now() - began);
  const report = {
    ...whole,
    ...(settings.shard && { shard: settings.shard }),
    ...(details && { details: details.finish(whole.durationMs) }),
  };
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
  const publish = (index: number, result: Result): void => {
    results[index] = result;
    reporters.emit({ type: "testEnd", index, result });
  };
  const { goldens } = session.context;
  const held = new Map<PlannedTest, Result>();
  const finish = async (test: PlannedTest, index: number, result: Result): Promise<void> => {
    reporters.emit({ type: "testStop", index, status: result.status });
    bailOn(result);
    for (const [at, final] of await pending.add(test, [index, result])) {
      bailOn(final);
      const ended = tests[at];
      if (ended && goldens?.awaits(ended)) held.set(ended, final);
      else publish(at, final);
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
  const decided = await goldens?.decide(held, settings.review);
  for (const [index, test] of decided?.size ? tests.entries() : []) {
    const result = decided?.get(test);
    if (result) publish(index, result);
  }
}
