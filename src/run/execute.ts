import type { PlannedTest, Scope } from "../plan/flatten.js";
import { Reporters } from "./reporters.js";
import { buildReport, type Problem, type Report, type Result } from "./result.js";
import { Session } from "./session.js";
import type { Settings } from "./settings.js";
import { unreachableLimits } from "./unreachable.js";

/** Runs tests that are already selected, and tells the reporters. */
export function execute(tests: readonly PlannedTest[], settings: Settings): Promise<Report> {
  const mistakes = unreachableLimits(tests, settings);
  if (mistakes.length === 0) return executeSound(tests, settings);
  return executeSound([], {
    ...settings,
    problems: [...(settings.problems ?? []), ...mistakes],
    order: [],
    shard: undefined,
  });
}

async function executeSound(tests: readonly PlannedTest[], settings: Settings): Promise<Report> {
  const began = process.hrtime.bigint();
  const audience = new Reporters(settings.reporters ?? []);
  const notice = (message: string): void => audience.emit({ type: "notice", message });
  audience.emit({ type: "runStart", total: tests.length });
  settings.notices?.forEach(notice);

  const results: Result[] = [];
  const problems: Problem[] = [];
  const session = await Session.open(settings, notice);
  try {
    await runAll(tests, settings, session, audience, results);
  } finally {
    problems.push(...(await session.close()));
  }

  await audience.settled();
  problems.push(...(settings.problems ?? []), ...audience.problems);
  const whole = buildReport(results, problems, Number(process.hrtime.bigint() - began) / 1e6);
  const report = settings.shard ? { ...whole, shard: settings.shard } : whole;
  await audience.emitLast({ type: "runEnd", report });
  return report;
}

/** A scope with an `afterAll`: its tests' results are not final until that has run. */
interface Unfinished {
  left: number;
  readonly held: [index: number, result: Result][];
}

async function runAll(
  tests: readonly PlannedTest[],
  settings: Settings,
  session: Session,
  audience: Reporters,
  results: Result[],
): Promise<void> {
  const unfinished = new Map<Scope, Unfinished>();
  for (const { scopes } of tests) {
    for (const scope of scopes) {
      if (!scope.group.afterAll) continue;
      const entry = unfinished.get(scope) ?? { left: 0, held: [] };
      entry.left++;
      unfinished.set(scope, entry);
    }
  }

  const bailOn = ({ status }: Result): void => {
    if (settings.bail && (status === "failed" || status === "errored"))
      session.stop("--bail stopped the run");
  };

  const settle = async (test: PlannedTest, index: number, result: Result): Promise<void> => {
    audience.emit({ type: "testStop", index, status: result.status });
    bailOn(result);
    let ready: Unfinished["held"] = [[index, result]];
    for (const scope of unfinished.size > 0 ? test.scopes.toReversed() : []) {
      const entry = unfinished.get(scope);
      if (!entry) continue;
      for (const one of ready) entry.held.push(one);
      entry.left -= ready.length;
      if (entry.left > 0) return;
      const broken = await session.leave(scope);
      ready = entry.held.map(([at, one]) => {
        if (!broken || one.status === "skipped") return [at, one];
        return [at, { ...one, status: "errored", checks: [...one.checks, broken] }];
      });
    }
    for (const [at, final] of ready) {
      results[at] = final;
      bailOn(final);
      audience.emit({ type: "testEnd", index: at, result: final });
    }
  };

  results.length = tests.length;
  const running = (settings.order ?? [...tests.keys()]).map((index) => {
    const test = tests[index];
    if (!test) throw new RangeError(`the order names test ${index}, of ${tests.length}`);
    return session.run(test, {
      onStart: () => audience.emit({ type: "testStart", index, path: test.path }),
      onResult: (result) => settle(test, index, result),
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
