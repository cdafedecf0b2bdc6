import { failed } from "../../judge/check.js";
import type { PlannedTest } from "../../plan/flatten.js";
import type { RunContext } from "../context.js";
import { retriesIn } from "../schedule/limits.js";
import { type AttemptResult, decideStatus } from "./attempt.js";

/**
 * Tries a test until it has passed as many times in a row as `--repeat` asks, or has used up its retries. `attempt` is
 * given the seed of a property. A retry repeats the seed that failed, as other values would hide the fault.
 */
export async function repeatAndRetry(
  test: PlannedTest,
  { settings, processes, sandboxes, details }: RunContext,
  attempt: (seed: number) => Promise<AttemptResult>,
): Promise<{ last: AttemptResult; retried: boolean }> {
  const { repeat = 1 } = settings;
  const { retries = retriesIn(test.scopes, settings) } = test.spec.marks;
  const chooseSeed = (): number => settings.seed ?? Math.floor(Math.random() * 2 ** 31);
  let passes: AttemptResult["goldens"][] = [];
  let failure: AttemptResult | undefined;
  for (let failures = 0, seed = chooseSeed(); ;) {
    const last = await attempt(seed);
    const status = decideStatus(last, test.spec.marks);
    const retried = failures > 0;
    if (status === "cancelled") return { last: { ...last, goldens: [] }, retried };
    // A skip after a failure must not hide it.
    if (status === "skipped") return { last: failure ? { ...failure, kept: undefined } : last, retried };
    if (status === "passed") {
      if (repeat === 1) return { last, retried };
      // Each run has its say in the golden files, so that output which varies is a conflict.
      if (passes.push(last.goldens) === repeat)
        return { last: { ...last, goldens: passes.flatMap((one) => one ?? []) }, retried };
      seed = chooseSeed();
    } else if (++failures > retries || processes.stopping !== undefined) {
      const notes = repeat > 1 ? [failed("repeat", `this was run ${passes.length + 1} of ${repeat}`)] : [];
      return { last: { ...last, notes: [...(last.notes ?? []), ...notes] }, retried };
    } else {
      [passes, failure] = [[], last];
      details?.noteRetried(test, last);
    }
    if (last.kept) sandboxes.remove(last.kept);
  }
}
