import { fullName, type PlannedTest } from "../plan/flatten.js";
import type { Context } from "./context.js";
import { type Attempt, attemptStep } from "./kinds/attempt.js";
import type { Result, Status } from "./result.js";
import { retriesIn } from "./schedule/limits.js";
import { outputText } from "./verdict/output-text.js";

/** Runs a test whose turn has come. */
export async function runTest(test: PlannedTest, context: Context): Promise<Result> {
  const broken = await context.hooks.enter(test.scopes);
  if (broken) return { ...unrun(test, "errored"), checks: [broken] };

  const began = process.uptime();
  const { last, retried } = await attemptEnough(test, context);
  const made = withGoldens(last, test, context);
  const status = statusOf(made, test);
  const result = resultOf(test, made, status, retried, (process.uptime() - began) * 1000, context);
  if (status !== "failed" && status !== "errored") {
    if (made.kept) context.sandboxes.remove(made.kept);
    return result;
  }
  const { rerunLine } = await import("./launch/rerun.js");
  return { ...result, rerun: rerunLine(test, made, context), ...(made.kept && { dir: made.kept.dir }) };
}

/** Until it has passed as often as `--repeat` asks, or has used up its retries. */
async function attemptEnough(
  test: PlannedTest,
  context: Context,
): Promise<{ last: Attempt; retried: boolean }> {
  const { settings, processes, sandboxes } = context;
  const { repeat = 1 } = settings;
  const { retries = retriesIn(test.scopes, settings) } = test.spec.marks;
  for (let passes = 0, failures = 0; ;) {
    const last = await attemptOnce(test, context);
    const status = statusOf(last, test);
    const retried = failures > 0;
    if (status === "cancelled" || (status === "passed" && ++passes === repeat)) return { last, retried };
    if (status !== "passed" && (++failures > retries || processes.stopping !== undefined)) {
      const note = { on: "repeat", ok: false, message: `this was run ${passes + 1} of ${repeat}` };
      return { last: repeat > 1 ? { ...last, notes: [note] } : last, retried };
    }
    if (last.kept) sandboxes.remove(last.kept);
  }
}

function withGoldens(made: Attempt, test: PlannedTest, { goldens }: Context): Attempt {
  if (!goldens || !made.goldens) return made;
  const conflicts = made.goldens.flatMap(
    (golden) => goldens.propose(fullName(test), new Map([golden])) ?? [],
  );
  return { ...made, checks: [...made.checks, ...conflicts.slice(0, 1)] };
}

function attemptOnce(test: PlannedTest, context: Context): Promise<Attempt> {
  const { spec } = test;
  if (spec.kind === "test") return attemptStep(spec.step, test, context);
  return spec.kind === "scenario"
    ? import("./kinds/scenario.js").then(({ attemptScenario }) => attemptScenario(spec, test, context))
    : import("./kinds/property.js").then(({ attemptProperty }) => attemptProperty(spec, test, context));
}

function statusOf({ checks, cancelled }: Attempt, { spec }: PlannedTest): Status {
  if (checks.some(({ errored }) => errored)) return "errored";
  if (cancelled) return "cancelled";
  return checks.every(({ ok }) => ok) === (spec.marks.failing === undefined) ? "passed" : "failed";
}

function resultOf(
  test: PlannedTest,
  { ending, checks, leaked = false, steps, notes = [] }: Attempt,
  status: Status,
  retried: boolean,
  durationMs: number,
  { settings, processes }: Context,
): Result {
  const { failing } = test.spec.marks;
  const whole = settings.wholeOutput === true && !ending?.overflowed;
  const fixed = failing !== undefined && status === "failed";
  const message = `it passes now, but is marked as failing (${failing}): remove .failing()`;
  return {
    ...unrun(test, status, status === "cancelled" ? processes.stopping : failing),
    exitCode: ending?.exitCode ?? null,
    signal: ending?.signal ?? null,
    timedOut: ending?.timedOut ?? false,
    leaked,
    flaky: retried && status === "passed",
    knownFailure: failing !== undefined && status === "passed",
    durationMs,
    stdout: ending ? outputText(ending.stdout, whole, status === "passed") : "",
    stderr: ending ? outputText(ending.stderr, whole, status === "passed") : "",
    checks: [...checks, ...(fixed ? [{ on: "failing", ok: false, message }] : []), ...notes],
    ...(steps && status !== "passed" && { steps }),
  };
}

/** The result of a test that started no process. */
export function unrun({ spec, path }: PlannedTest, status: Status, reason?: string): Result {
  const result = {
    name: spec.name,
    path,
    file: spec.source.file,
    line: spec.source.line,
    column: spec.source.column,
    status,
    exitCode: null,
    signal: null,
    timedOut: false,
    leaked: false,
    flaky: false,
    knownFailure: false,
    durationMs: 0,
    stdout: "",
    stderr: "",
    checks: [],
  };
  return reason === undefined ? result : { ...result, reason };
}
