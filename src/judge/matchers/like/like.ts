import { fromRaw, toRaw } from "../../../shared/text/bytes.js";
import { diff } from "../../show/diff.js";
import { namedDifference, nameTheOutput } from "../../show/difference.js";
import { excerpt } from "../../show/excerpt.js";
import { locateDifference } from "../exact.js";
import { LineIndex } from "../line-index.js";
import { type MatchResult, no, YES } from "../match-result.js";
import { matchesPattern, parsePattern } from "./pattern.js";
import { joinBlocks, revisePattern } from "./revise-pattern.js";
import { patternWriter } from "./write-pattern.js";

/** Past this, only the start of the output is fitted to the pattern for a message. */
const MOST_SHOWN = 2 ** 20;

export function matchLike(source: Buffer, content: Buffer, dir: string, name = "the pattern"): MatchResult {
  const [wanted, raw] = [source.toString("latin1"), content.toString("latin1")];
  if (isLike(wanted, raw, dir)) return YES;
  return no(() => {
    const pattern = parsePattern(wanted, dir);
    const text = new LineIndex(raw);
    if (text.count > MOST_SHOWN)
      return `is not like ${name}\n${excerpt(source)}\nIt is:\n${excerpt(content)}`;
    const rawDir = toRaw(dir);
    const old = fromRaw(joinBlocks(pattern.map((block) => block.map((line) => line.source))));
    const revised = (write: (line: string) => string): Buffer => fromRaw(revisePattern(pattern, text, write));
    let now = revised((line) => line.replaceAll(rawDir, "[DIR]"));
    // Output that holds the very text `[DIR]` would look the same as the pattern.
    if (now.equals(old)) now = revised(patternWriter(dir));
    const named = namedDifference(wanted, raw, (a, b) => isLike(a, b, dir));
    return `is not like ${name}, ${locateDifference(now, old).replace("at ", "at its ")}${nameTheOutput(named)}\n${diff(old, now)}`;
  });
}

/** The pattern to store for this output: the old one if it matches, or else as much of it as still does. */
export function updatedPattern(old: string | undefined, raw: string, dir: string): string {
  const text = new LineIndex(raw);
  const write = patternWriter(dir);
  const fits = (pattern: string): boolean =>
    !matchesAll(pattern) && matchesPattern(parsePattern(pattern, dir), text);
  if (old !== undefined) {
    if (fits(old)) return old;
    const revised = revisePattern(parsePattern(old, dir), text, write);
    if (fits(revised)) return revised;
  }
  return text.slice(0, text.count).map(write).join("\n");
}

/** Whether a pattern has only `...` lines. */
export function matchesAll(pattern: string): boolean {
  return (
    pattern.startsWith("...") &&
    pattern
      .replace(/\n$/, "")
      .split("\n")
      .every((line) => line === "...")
  );
}

function isLike(pattern: string, raw: string, dir: string): boolean {
  return matchesPattern(parsePattern(pattern, dir), new LineIndex(raw));
}
