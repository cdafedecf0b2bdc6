import { fullName, type PlannedTest } from "../../plan/flatten.js";
import type { RunContext } from "../context.js";
import type { Result } from "../result.js";
import type { AttemptResult } from "../verdict/attempt.js";
import { isBroken } from "../verdict/report.js";
import { buildResult, emptyResult } from "../verdict/result.js";
import { repeatAndRetry } from "../verdict/retries.js";
import { attemptSingle } from "./single.js";

/** Runs a test of any kind, once its turn has come. */
export async function runTest(test: PlannedTest, run: RunContext): Promise<Result> {
  const broken = await run.hooks.enter(test.scopes);
  if (broken) return { ...emptyResult(test, "errored"), checks: [broken] };

  const began = process.uptime();
  const { last, retried } = await repeatAndRetry(test, run, () => attemptTest(test, run));
  const conflicts = run.goldens?.propose(fullName(test), last.goldens ?? []) ?? [];
  const final = conflicts.length > 0 ? { ...last, checks: [...last.checks, ...conflicts] } : last;
  const result = buildResult(test, final, retried, (process.uptime() - began) * 1000, run);
  if (!isBroken(result)) {
    if (final.kept) run.sandboxes.remove(final.kept);
    return result;
  }
  const { writeRerunLine } = await import("../launch/rerun.js");
  return { ...result, rerun: writeRerunLine(test, final, run), ...(final.kept && { dir: final.kept.dir }) };
}

async function attemptTest(test: PlannedTest, run: RunContext): Promise<AttemptResult> {
  const { spec } = test;
  switch (spec.kind) {
    case "test":
      return attemptSingle(spec.step, test, run);
    case "scenario":
      return (await import("./scenario.js")).attemptScenario(spec, test, run);
    case "property":
      return (await import("./property.js")).attemptProperty(spec, test, run);
  }
}
