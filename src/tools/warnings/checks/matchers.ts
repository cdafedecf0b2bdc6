// Matchers that check far less than they seem to.
import { say, sayWhole } from "../../../define/sentence.js";
import type { MatcherSpec, StepSpec } from "../../../define/spec.js";
import type { Claim } from "../../../judge/clashes/contents.js";
import { matchesEveryText, tryMatcher } from "../../../judge/clashes/try-matcher.js";
import { describeMatcher } from "../../../judge/matchers/table.js";
import { listMatchers } from "../step.js";

const EVERY_CHARACTER = String.fromCharCode(...Array(0x250).keys());
const SAMPLES = ["", "\n", "a", "0 b\n", "a\n\nb", EVERY_CHARACTER];

/** In `expectDirectory` and in `lines`, such a matcher is the way to say that any content will do. */
export function findMatchesOfAnything(step: StepSpec): string[] {
  const functions = step.expectations.flatMap((one) => {
    if (one.on === "exit") {
      // `() => true` is the way to say that any code will do.
      const isVacuous = typeof one.code === "function" && one.code.length > 0 && cannotFail(one.code);
      return isVacuous ? "every exit code passes the predicate: narrow it" : [];
    }
    return "check" in one && cannotFail(one.check)
      ? say("the check '%' cannot fail: make it look at the outcome", one.label)
      : [];
  });
  const expectations = step.expectations.filter(({ on }) => on !== "directory");
  const matchers = listUnwrapped({ ...step, expectations })
    .filter(([, matcher]) => matchesAnything(matcher))
    .map(([subject, matcher]) =>
      sayWhole(
        matcher.kind === "closeTo"
          ? "almost any number passes the check that % %: a relative tolerance is a fraction, as 0.05"
          : "every text passes the check that % %: ask for something that must be there",
        subject,
        describeMatcher(matcher),
      ),
    );
  return [...functions, ...matchers];
}

/** A function of the user's is never called before the run, so only its text is read. */
function cannotFail(predicate: Function): boolean {
  const body = String(predicate)
    .replace(/^(?:async\s*)?(?:function[^(]*\([^)]*\)|[^=]*=>)/, "")
    .replace(/\/\/.*|\/\*.*?\*\/|\breturn\b|[\s{};]/g, "");
  return (
    /^(?:true|)$|\|\|true$|^(?:\w+|[\w.()]+\.length|[\w.]*durationMs)(?:>=0|>-1)$/.test(body) ||
    /^\w+\.(?:includes|startsWith|endsWith)\(""\)$|^\w+!==?undefined$/.test(body) ||
    /^(\w+)!==?\d+\|\|\1!==?\d+$/.test(body)
  );
}

/** `normalized` stands for the matcher inside it. */
function listUnwrapped(step: StepSpec): Claim[] {
  const unwrap = (matcher: MatcherSpec): MatcherSpec =>
    matcher.kind === "normalized" ? unwrap(matcher.matcher) : matcher;
  return listMatchers(step).map(([subject, matcher]) => [subject, unwrap(matcher)]);
}

function matchesAnything(matcher: MatcherSpec): boolean {
  if (matcher.kind === "predicate") return cannotFail(matcher.accepts);
  if (matcher.kind === "closeTo") return matcher.relative >= 1;
  if (matcher.kind === "like") return SAMPLES.every((text) => tryMatcher(matcher, text));
  if (matcher.kind !== "regexp") return false;
  // No sample could tell what a negative look-around rules out.
  if (/\(\?<?!/.test(matcher.source)) return false;
  return matchesEveryText(matcher) || [...SAMPLES, matcher.source].every((text) => tryMatcher(matcher, text));
}

/** `not("")` asks for some output, and a text that ends its line is a whole output, so both are meant. */
export function findInexactNots(step: StepSpec): string[] {
  return listUnwrapped(step).flatMap(([subject, matcher]) => {
    const text = matcher.kind === "not" && matcher.matcher.kind === "exact" && matcher.matcher.data;
    if (typeof text !== "string" || text === "" || text.endsWith("\n")) return [];
    return say(
      "not('%') fails only if % is exactly that text: to rule it out anywhere, use not(contains(...))",
      text,
      subject,
    );
  });
}
