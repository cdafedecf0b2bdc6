import type { PlannedTest } from "../plan/flatten.js";
import { attemptStep, type Attempt } from "./attempt.js";
import type { Context } from "./context.js";
import { retriesIn } from "./limits.js";
import { outputText } from "./output-text.js";
import type { Check, Result, Status } from "./result.js";

/** Runs a test whose turn has come, as often as its retries and `--repeat` ask. */
export async function runTest(test: PlannedTest, context: Context): Promise<Result> {
  const { settings, processes, sandboxes } = context;
  const broken = await context.hooks.enter(test.scopes);
  if (broken) return { ...unrun(test, "errored"), checks: [broken] };

  const began = process.hrtime.bigint();
  const { failing, retries = retriesIn(test.scopes, settings) } = test.spec.marks;
  let retried = 0;
  let passes = 0;
  for (;;) {
    const made = await attemptOnce(test, context);
    const plain = statusOf(made);
    const status = failing === undefined ? plain : (INVERTED[plain] ?? plain);
    const again =
      status === "passed" ? ++passes < (settings.repeat ?? 1) : status !== "cancelled" && retried < retries;
    const last = !again || processes.stopping !== undefined;
    if (made.kept && (!last || status === "passed")) sandboxes.remove(made.kept);
    if (!last) {
      if (status !== "passed") retried++;
      continue;
    }
    // Passing so far is not passing as often as was asked.
    const final = again && status === "passed" ? "cancelled" : status;
    const result = resultOf(
      test,
      made,
      final,
      retried > 0,
      Number(process.hrtime.bigint() - began) / 1e6,
      context,
    );
    if (final !== "failed" && final !== "errored") return result;
    const { rerunLine } = await import("./rerun.js");
    const checks = [...result.checks, ...repeatNote(passes, settings.repeat)];
    return {
      ...result,
      checks,
      rerun: rerunLine(test, made.step, context),
      ...(made.kept && { dir: made.kept.dir }),
    };
  }
}

const INVERTED: { readonly [status in Status]?: Status } = { passed: "failed", failed: "passed" };

function attemptOnce(test: PlannedTest, context: Context): Promise<Attempt> {
  const { spec } = test;
  if (spec.kind === "test") return attemptStep(spec.step, test, context);
  return spec.kind === "scenario"
    ? import("./scenario/scenario.js").then(({ attemptScenario }) => attemptScenario(spec, test, context))
    : import("./property.js").then(({ attemptProperty }) => attemptProperty(spec, test, context));
}

function statusOf({ checks, cancelled }: Attempt): Status {
  if (checks.some(({ errored }) => errored)) return "errored";
  if (cancelled) return "cancelled";
  return checks.every(({ ok }) => ok) ? "passed" : "failed";
}

function resultOf(
  test: PlannedTest,
  { ending, checks, leaked = false, steps }: Attempt,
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
    stdout: ending ? outputText(ending.stdout, whole) : "",
    stderr: ending ? outputText(ending.stderr, whole) : "",
    checks: fixed ? [...checks, { on: "failing", ok: false, message }] : checks,
    ...(steps && status !== "passed" && { steps }),
  };
}

function repeatNote(passes: number, repeat = 1): Check[] {
  return repeat > 1 ? [{ on: "repeat", ok: false, message: `this was run ${passes + 1} of ${repeat}` }] : [];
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
