import { failed } from "../../judge/check.js";
import type { PlannedTest } from "../../plan/flatten.js";
import type { RunContext } from "../context.js";
import { retriesIn } from "../schedule/limits.js";
import { type AttemptResult, decideStatus } from "./attempt.js";

/** Tries a test until it has passed as often as `--repeat` asks, or has used up its retries. */
export async function repeatAndRetry(
  test: PlannedTest,
  { settings, processes, sandboxes }: RunContext,
  attempt: () => Promise<AttemptResult>,
): Promise<{ last: AttemptResult; retried: boolean }> {
  const { repeat = 1 } = settings;
  const { retries = retriesIn(test.scopes, settings) } = test.spec.marks;
  for (let passes = 0, failures = 0; ;) {
    const last = await attempt();
    const status = decideStatus(last, test.spec.marks);
    const retried = failures > 0;
    if (status === "cancelled" || (status === "passed" && ++passes === repeat)) return { last, retried };
    if (status !== "passed" && (++failures > retries || processes.stopping !== undefined)) {
      const notes = repeat > 1 ? [failed("repeat", `this was run ${passes + 1} of ${repeat}`)] : [];
      return { last: { ...last, notes }, retried };
    }
    if (last.kept) sandboxes.remove(last.kept);
  }
}
