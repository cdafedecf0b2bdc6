// Matchers tried on a text while the files load, with no test's directory and no code of the user's.
import type { MatcherSpec } from "../../define/spec.js";
import { toBuffer } from "../../shared/text/bytes.js";
import { runWithin, TimeLimitError } from "../../shared/time-limit.js";
import { findRisk, match } from "../matchers/table.js";

/** Whether a matcher's answer hangs on the text alone. A kind that is not named here is left to the run. */
export function isSelfContained(matcher: MatcherSpec): boolean {
  if (matcher.kind === "not") return isSelfContained(matcher.matcher);
  if (matcher.kind === "lines") return matcher.lines.every(isSelfContained);
  if (matcher.kind === "like") return !matcher.pattern.includes("[DIR]");
  return ["exact", "regexp", "contains", "inOrder", "json", "closeTo"].includes(matcher.kind);
}

/** Whether the matcher passes on this text, or `undefined` where only a run can tell. */
export function tryMatcher(matcher: MatcherSpec, data: string | Uint8Array): boolean | undefined {
  if (!isSelfContained(matcher)) return undefined;
  const content = toBuffer(data);
  const ask = (): boolean | undefined => {
    const state = match(matcher, content, { dir: "/", maxOutput: Infinity }).next();
    return state.done ? state.value.answer === "yes" : undefined;
  };
  try {
    // No RegExp backtracks for long over so few bytes, and watching one costs a thread.
    return content.length > 16 && findRisk(matcher, content.length)
      ? runWithin(ask, 1000, "a matcher")
      : ask();
  } catch (error) {
    if (error instanceof TimeLimitError) return undefined;
    throw error;
  }
}

/** Whether a RegExp is sure to match every text: it fits the empty one, and nothing in it looks at its surroundings. */
export function matchesEveryText({ source, flags }: { source: string; flags: string }): boolean {
  const bare = source.replace(/\\[^bB]|\[(?:\\.|[^\\\]])*\]/gs, "x");
  if (/\\[bB]|\(\?<?[=!]/.test(bare)) return false;
  // Every text has a start and an end, so an anchor matters only together with the other, or with the flag y.
  const anchored = bare.includes("$") && (bare.includes("^") || flags.includes("y"));
  return !anchored && new RegExp(source, flags).test("");
}
