import type { PlannedTest } from "../../plan/flatten.js";
import { now } from "../../shared/clock.js";
import type { RunContext, TestContext } from "../context.js";
import type { Result } from "../result.js";
import type { AttemptResult } from "../verdict/attempt.js";
import { isBroken } from "../verdict/report.js";
import { buildResult, emptyResult } from "../verdict/result.js";
import { repeatAndRetry } from "../verdict/retries.js";
import { attemptSingle } from "./single.js";

/** Runs a test of any kind, once its turn has come. */
export async function runTest(test: PlannedTest, run: RunContext): Promise<Result> {
  const { environment, broken } = await run.hooks.enter(test.scopes);
  run.details?.noteReady(test);
  if (broken) return { ...emptyResult(test, "errored"), checks: [broken] };

  const began = now();
  const context = { test, run, environment };
  const { last, retried } = await repeatAndRetry(test, run, (seed) => attemptTest(context, seed));
  run.goldens?.propose(test, last.goldens ?? []);
  run.details?.noteReported(test, last.started);
  const result = buildResult(test, last, retried, now() - began, run);
  if (!isBroken(result)) {
    if (last.kept) run.sandboxes.remove(last.kept);
    return result;
  }
  const { writeRerunLine } = await import("../rerun/rerun.js");
  return Object.assign(
    result,
    { rerun: writeRerunLine(test, last, run) },
    last.kept && { dir: last.kept.dir },
  );
}

async function attemptTest(context: TestContext, seed: number): Promise<AttemptResult> {
  const { spec } = context.test;
  switch (spec.kind) {
    case "test":
      return attemptSingle(spec.step, context);
    case "scenario":
      return (await import("./scenario.js")).attemptScenario(spec, context);
    case "property":
      return (await import("./property.js")).attemptProperty(spec, context, seed);
    case "transcript":
      return (await import("./transcript.js")).attemptTranscript(spec, context);
  }
}
