// Two matchers of one stream, screen or file that no content could both pass.
import { posix } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { NOTHING_FITS, OPPOSITE_CHECKS, UNFIT_TEXT } from "../../define/rules/finished.js";
import { say, sayWhole } from "../../define/sentence.js";
import type { EntrySpec, ExpectationSpec, MatcherSpec } from "../../define/spec.js";
import { toBuffer } from "../../shared/text/bytes.js";
import { describeMatcher } from "../matchers/table.js";
import { isSelfContained, matchesEveryText, tryMatcher } from "./try-matcher.js";

/** A matcher, and what it is about: `stdout`, or `file a/b`. */
export type Claim = readonly [subject: string, matcher: MatcherSpec];

export function findContentClash(expectations: readonly ExpectationSpec[]): string | undefined {
  const claims = expectations.flatMap(listClaims);
  for (const [subject, first] of claims) {
    if (first.kind === "not" && first.matcher.kind === "regexp" && matchesEveryText(first.matcher)) {
      return sayWhole(NOTHING_FITS, subject, describeMatcher(first));
    }
    for (const [other, second] of claims) {
      if (other !== subject || second === first) continue;
      if (first.kind === "exact" && tryMatcher(second, first.data) === false) {
        return sayWhole(
          UNFIT_TEXT,
          subject,
          say("%", toBuffer(first.data).toString()),
          describeMatcher(second),
        );
      }
      if (excludes(first, second)) {
        return sayWhole(OPPOSITE_CHECKS, subject, describeMatcher(first), describeMatcher(second));
      }
    }
  }
  return undefined;
}

export function listClaims(expectation: ExpectationSpec): Claim[] {
  if (expectation.on === "directory") {
    const { path, files } = expectation;
    return Object.entries(files).flatMap(([name, expected]) =>
      listClaimsAt(posix.join(path, name), expected),
    );
  }
  if (expectation.on === "entry") return listClaimsAt(expectation.path, expectation.entry);
  if (!("matcher" in expectation) || !expectation.matcher) return [];
  return [["path" in expectation ? `file ${expectation.path}` : expectation.on, expectation.matcher]];
}

function listClaimsAt(path: string, expected: MatcherSpec | EntrySpec): Claim[] {
  if (!("entry" in expected)) return [[`file ${path}`, expected]];
  return expected.matcher ? [[`${expected.entry} ${path}`, expected.matcher]] : [];
}

/** Whether all that passes `first` fails `second`. */
function excludes(first: MatcherSpec, second: MatcherSpec): boolean {
  if (first.kind === "lines") {
    if (second.kind === "lines" && second.lines.length !== first.lines.length) return true;
    // The last line needs no line end, so a list of exact lines stands for two texts.
    const texts = first.lines.flatMap((line) =>
      line.kind === "exact" && typeof line.data === "string" ? line.data : [],
    );
    if (!first.anyOrder && texts.length === first.lines.length) {
      const whole = texts.map((text) => `${text}\n`).join("");
      return [whole, whole.slice(0, -1)].every((text) => tryMatcher(second, text) === false);
    }
  }
  if (first.kind === "json" && second.kind === "json") return areOtherValues(first.value, second.value);
  if (second.kind !== "not") return false;
  const ruledOut = second.matcher;
  if (ruledOut.kind === "contains" && listHeldTexts(first).some((text) => text.includes(ruledOut.text)))
    return true;
  return isSelfContained(first) && isDeepStrictEqual(first, ruledOut);
}

/** The texts that all content which passes the matcher holds. */
export function listHeldTexts(matcher: MatcherSpec): readonly string[] {
  if (matcher.kind === "exact") return typeof matcher.data === "string" ? [matcher.data] : [];
  if (matcher.kind === "contains") return [matcher.text];
  if (matcher.kind === "inOrder") return matcher.texts;
  return matcher.kind === "lines" ? matcher.lines.flatMap(listHeldTexts) : [];
}

/** A number may be equal to a `bigint`, so both are compared as numbers. */
function areOtherValues(first: unknown, second: unknown): boolean {
  const write = (value: unknown): string =>
    JSON.stringify(value, (_key, part: unknown) => (typeof part === "bigint" ? Number(part) : part));
  return !isDeepStrictEqual(JSON.parse(write(first)), JSON.parse(write(second)));
}
