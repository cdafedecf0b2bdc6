import { isUtf8 } from "node:buffer";
import type { MatcherSpec } from "../../define/values/matcher-spec.js";
import { awaitWithin, runWithin, TimeLimitError } from "../../shared/time-limit.js";
import { type Check, passed } from "../check.js";
import type { Evidence } from "../evidence.js";
import { type MatchTask, unmet } from "../matchers/match-result.js";
import { describeMatcher, findRisk, match } from "../matchers/table.js";

/** The most that a check carries of each text. */
const MOST_CARRIED = 64 * 1024;

/** Matches a stream, a screen or a file. Throws if the matcher does not end in time. */
export async function checkContent(
  on: string,
  subject: string,
  matcher: MatcherSpec,
  content: Buffer,
  evidence: Evidence,
): Promise<Check> {
  const work = matchAndReport(on, subject, matcher, content, evidence);
  // A short timeout is meant for the program. Reading what it wrote gets time by its size.
  const ms = evidence.timeoutMs + Math.floor(content.length / 2 ** 20) * 1000;
  const risk = findRisk(matcher, content.length);
  const advance = <T>(step: () => T): T => (risk ? runWithin(step, ms, ...risk) : step());
  let state = advance(() => work.next());
  while (!state.done) {
    const [outcome] = await Promise.allSettled([awaitWithin(state.value, ms, "its schema")]);
    if (outcome.status === "rejected" && outcome.reason instanceof TimeLimitError) throw outcome.reason;
    state = advance(() =>
      outcome.status === "fulfilled" ? work.next(outcome.value) : work.throw(outcome.reason),
    );
  }
  return state.value;
}

function* matchAndReport(
  on: string,
  subject: string,
  matcher: MatcherSpec,
  content: Buffer,
  evidence: Evidence,
): MatchTask<Check> {
  const verdict = yield* match(matcher, content, evidence);
  if (verdict.answer === "yes") return passed(on, `${subject} ${verdict.says ?? describeMatcher(matcher)}`);
  const check = unmet(on, subject, verdict);
  const { expected } = verdict;
  const carried = expected && [expected, content].every((one) => one.length <= MOST_CARRIED && isUtf8(one));
  return carried ? { ...check, expected: expected.toString(), received: content.toString() } : check;
}
