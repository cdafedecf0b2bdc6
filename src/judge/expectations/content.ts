import { isUtf8 } from "node:buffer";
import type { MatcherSpec } from "../../define/spec.js";
import { awaitWithin, runWithin, TimeLimitError } from "../../shared/time-limit.js";
import { type Check, passed } from "../check.js";
import { type MatchContext, type MatchTask, unmet } from "../matchers/match-result.js";
import { describeMatcher, findRisk, match } from "../matchers/table.js";

/** The most that a check carries of each text. */
const MOST_CARRIED = 64 * 1024;

export type ContentContext = MatchContext & { readonly timeoutMs: number };

/** Matches a stream, a screen or a file. Throws if the matcher does not end in time. */
export function checkContent(
  on: string,
  subject: string,
  matcher: MatcherSpec,
  content: Buffer,
  evidence: ContentContext,
): Check | Promise<Check> {
  const work = matchAndExplain(on, subject, matcher, content, evidence);
  // A short timeout is meant for the program. Reading what it wrote gets time by its size.
  const ms = evidence.timeoutMs + Math.floor(content.length / 2 ** 20) * 1000;
  const risk = findRisk(matcher, content.length);
  const advance = <T>(step: () => T): T => (risk ? runWithin(step, ms, ...risk) : step());
  const resume = async (state: ReturnType<typeof work.next>): Promise<Check> => {
    if (state.done) return state.value;
    const [outcome] = await Promise.allSettled([awaitWithin(state.value, ms, "its schema")]);
    if (outcome.status === "rejected" && outcome.reason instanceof TimeLimitError) throw outcome.reason;
    return resume(
      advance(() => (outcome.status === "fulfilled" ? work.next(outcome.value) : work.throw(outcome.reason))),
    );
  };
  const first = advance(() => work.next());
  return first.done ? first.value : resume(first);
}

/** The failure is explained inside the task, so that the time limit covers that too. */
function* matchAndExplain(
  on: string,
  subject: string,
  matcher: MatcherSpec,
  content: Buffer,
  context: MatchContext,
): MatchTask<Check> {
  const verdict = yield* match(matcher, content, context);
  if (verdict.answer === "yes") return passed(on, `${subject} ${verdict.says ?? describeMatcher(matcher)}`);
  const check = unmet(on, subject, verdict);
  const { expected, received = content } = verdict;
  const carried = expected && [expected, received].every((one) => one.length <= MOST_CARRIED && isUtf8(one));
  return carried ? { ...check, expected: expected.toString(), received: received.toString() } : check;
}
