import { isUtf8 } from "node:buffer";
import type { MatcherSpec } from "../../define/spec.js";
import { canBacktrack, SIMPLER_REGEXP } from "../../shared/guarded-regexp.js";
import { awaitWithin, runWithin, TimeLimitError } from "../../shared/time-limit.js";
import type { Check } from "../check.js";
import type { Evidence } from "../evidence.js";
import { describe, showRegExp } from "../matchers/describe.js";
import type { MatchTask } from "../matchers/match-result.js";
import { match } from "../matchers/match.js";
import { passed, unmet } from "./subject.js";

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
  const work = checking(on, subject, matcher, content, evidence);
  // A short timeout is meant for the program. Reading what it wrote gets time by its size.
  const ms = evidence.timeoutMs + Math.floor(content.length / 2 ** 20) * 1000;
  const risk = riskOf(matcher, content.length);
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

function* checking(
  on: string,
  subject: string,
  matcher: MatcherSpec,
  content: Buffer,
  evidence: Evidence,
): MatchTask<Check> {
  const verdict = yield* match(matcher, content, evidence);
  if (verdict.answer === "yes") return passed(on, `${subject} ${verdict.says ?? describe(matcher)}`);
  const check = unmet(on, subject, verdict);
  const { expected } = verdict;
  const carried = expected && [expected, content].every((one) => one.length <= MOST_CARRIED && isUtf8(one));
  return carried ? { ...check, expected: expected.toString(), received: content.toString() } : check;
}

/** What in a matcher might not end, and the cure. Watching costs a thread, so a safe matcher goes without. */
function riskOf(matcher: MatcherSpec, size: number): readonly [what: string, cure: string] | undefined {
  switch (matcher.kind) {
    case "regexp":
      return canBacktrack(matcher.source) ? [showRegExp(matcher), SIMPLER_REGEXP] : undefined;
    case "predicate":
    case "schema":
      return [`its ${matcher.kind}`, "make it end, or raise the timeout"];
    case "not":
      return riskOf(matcher.matcher, size);
    case "lines": {
      const risky = matcher.lines.some((line) => riskOf(line, size));
      return risky
        ? ["a matcher in lines(...)", "look for a RegExp or a predicate that does not end"]
        : undefined;
    }
    case "exact":
      return undefined;
    default:
      return size > 2 ** 16 ? [`${matcher.kind}(...)`, "simplify it, or raise the timeout"] : undefined;
  }
}
