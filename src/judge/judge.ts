import type { ExpectationSpec } from "../define/spec.js";
import { isSameData } from "../shared/text/bytes.js";
import { quoted } from "../shared/text/show.js";
import type { Check } from "./check.js";
import type { Evidence, Observed } from "./evidence.js";
import { showData } from "./show/data.js";

export { toOutcome } from "./outcome.js";

let inFull: Promise<typeof import("./expectations/all.js")> | undefined;

/**
 * One check for each expectation, in their order, after those that need no asking: exit 0, no death by a
 * signal, no timeout. It never throws.
 */
export function judge(
  expectations: readonly ExpectationSpec[],
  evidence: Evidence,
): Check[] | Promise<Check[]> {
  const passed = plainPass(expectations, evidence.observed);
  if (passed) return passed;
  inFull ??= import("./expectations/all.js");
  return inFull.then(({ judgeAll }) => judgeAll(expectations, evidence));
}

/** Most tests compare streams and an exit code, and pass. They load nothing else and wait for nothing. */
function plainPass(expectations: readonly ExpectationSpec[], observed: Observed): Check[] | undefined {
  const { exitCode, timedOut, overflowed } = observed;
  if (exitCode === null || timedOut || overflowed) return undefined;
  const checks: Check[] = [];
  if (!expectations.some(({ on }) => on === "exit")) {
    if (exitCode !== 0) return undefined;
    checks.push({ on: "exit", ok: true, message: "exit code is 0" });
  }
  for (const expectation of expectations) {
    const message = whatHolds(expectation, observed);
    if (message === undefined) return undefined;
    checks.push({ on: expectation.on, ok: true, message });
  }
  return checks;
}

function whatHolds(expectation: ExpectationSpec, observed: Observed): string | undefined {
  if (expectation.on === "exit") {
    return expectation.code === observed.exitCode ? `exit code is ${observed.exitCode}` : undefined;
  }
  if (expectation.on !== "stdout" && expectation.on !== "stderr") return undefined;
  const { on, matcher } = expectation;
  if (matcher.kind === "exact" && isSameData(observed[on], matcher.data)) {
    return `${on} is ${showData(matcher.data)}`;
  }
  if (matcher.kind === "contains" && observed[on].includes(matcher.text)) {
    return `${on} contains ${quoted(matcher.text)}`;
  }
  return undefined;
}
