// Matchers that check far less than they seem to.
import { say, sayWhole } from "../../define/sentence.js";
import type { MatcherSpec, StepSpec } from "../../define/spec.js";
import { listClaims } from "../../judge/clashes/contents.js";
import { matchesEveryText, tryMatcher } from "../../judge/clashes/try-matcher.js";
import { describeMatcher } from "../../judge/matchers/table.js";

const EVERY_CHARACTER = String.fromCharCode(...Array(0x250).keys());
const SAMPLES = ["", "\n", "a", "0 b\n", "a\n\nb", EVERY_CHARACTER];

/** In `expectDirectory` and in `lines`, such a matcher is the way to say that any content will do. */
export function findMatchesOfAnything({ expectations }: StepSpec): string[] {
  return expectations
    .filter(({ on }) => on !== "directory")
    .flatMap(listClaims)
    .filter(([, matcher]) => matchesAnything(matcher))
    .map(([subject, matcher]) =>
      sayWhole(
        "every text passes the check that % %: ask for something that must be there",
        subject,
        describeMatcher(matcher),
      ),
    );
}

function matchesAnything(matcher: MatcherSpec): boolean {
  if (matcher.kind === "like") return SAMPLES.every((text) => tryMatcher(matcher, text));
  if (matcher.kind !== "regexp") return false;
  // No sample could tell what a negative look-around rules out.
  if (/\(\?<?!/.test(matcher.source)) return false;
  return matchesEveryText(matcher) || [...SAMPLES, matcher.source].every((text) => tryMatcher(matcher, text));
}

/** `not("")` asks for some output, and a text that ends its line is a whole output, so both are meant. */
export function findInexactNots({ expectations }: StepSpec): string[] {
  return expectations.flatMap(listClaims).flatMap(([subject, matcher]) => {
    const text = matcher.kind === "not" && matcher.matcher.kind === "exact" && matcher.matcher.data;
    if (typeof text !== "string" || text === "" || text.endsWith("\n")) return [];
    return say(
      "not('%') fails only if % is exactly that text: to rule it out anywhere, use not(contains(...))",
      text,
      subject,
    );
  });
}
