import type { Attempt, TestContext } from "../context.js";
import { hasEachHooks } from "../hooks.js";
import type { Environment } from "../launch/environment/environment.js";
import type { Sandbox } from "../sandbox/sandbox.js";
import { timeoutIn } from "../schedule/limits.js";
import { type AttemptResult, concludeSetupError } from "../verdict/attempt.js";
import { attachGoldens, mayUpdate } from "../verdict/golden-updates.js";

/** Runs `body` in a fresh sandbox, between the `beforeEach` and `afterEach` hooks. Never rejects. */
export async function runAttempt(
  { test, run, environment }: TestContext,
  ownTimeout: number | undefined,
  body: (attempt: Attempt) => Promise<AttemptResult>,
): Promise<AttemptResult> {
  const { settings, sandboxes, hooks, processes } = run;
  let sandbox: Sandbox;
  try {
    sandbox = sandboxes.make(environment.umask);
  } catch (error) {
    return concludeSetupError(error, processes);
  }
  const goldens = run.goldens && mayUpdate(test.spec.marks) ? [] : undefined;
  const started = run.details && [];
  const timeoutMs = timeoutIn(test.scopes, settings);

  let result: AttemptResult = { checks: [] };
  const runBody = async (prepared: Environment): Promise<void> => {
    const attempt: Attempt = {
      run,
      test,
      environment: prepared,
      sandbox,
      reachedDir: false,
      timeoutMs,
      goldens,
      started,
      cleanUps: [],
    };
    result = await body(attempt).catch((error: unknown) => concludeSetupError(error, processes));
    for (const cleanUp of attempt.cleanUps) cleanUp();
  };
  if (hasEachHooks(test.scopes)) {
    const context = Object.freeze({ name: test.spec.name, dir: sandbox.dir });
    const broken = await hooks.around(
      test.scopes,
      context,
      Math.max(ownTimeout ?? 0, timeoutMs),
      environment,
      runBody,
    );
    result = { ...result, checks: [...result.checks, ...broken] };
  } else await runBody(environment);

  if (started) {
    run.details?.noteAttempt(test, started);
    result = { ...result, started };
  }
  if (goldens) result = attachGoldens(result, goldens);
  if (!settings.keep || result.cancelled || result.checks.every(({ ok }) => ok)) {
    sandboxes.remove(sandbox);
    return result;
  }
  sandboxes.keep(sandbox);
  return { ...result, kept: sandbox };
}
