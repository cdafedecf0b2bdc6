import { fromRaw, toRaw } from "../../shared/text/bytes.js";
import { truncate } from "../../shared/text/show.js";
import { diff } from "../show/diff.js";
import { namedDifference } from "../show/difference.js";
import { distance, isAtMost, parseDecimal, product } from "./decimal.js";
import { LineIndex } from "./line-index.js";
import { type MatchResult, no, YES } from "./match-result.js";

interface Tolerance {
  readonly absolute: number;
  readonly relative: number;
}

/** Only the group is a number. The rest passes over digits that are no quantity: `sha256`, `0x1F`, `1.2.3`. */
const TOKEN =
  /0x[\da-f]+|\d+\.\d+\.\d[\d.]*|((?:(?<![\w.])[-+])?(?:(?:\d+\.?\d*|(?<![\w.])\.\d+)(?:[ed][-+]?\d+)?|(?:nan|inf(?:inity)?)\b))|[a-z_]\w*(?:\.\d[\d.]*)?/gi;

export function matchCloseTo(matcher: Tolerance & { readonly text: string }, content: Buffer): MatchResult {
  const [wanted, raw] = [toRaw(matcher.text), content.toString("latin1")];
  const fault = findDifference(wanted, raw, matcher);
  if (fault === undefined) return YES;
  return no(() => {
    const text = new LineIndex(raw);
    // A line that is close enough is shown as context.
    const lines = wanted.split("\n").map((line, at) => {
      const got = at < text.count ? text.at(at) : line;
      return findDifference(line, got, matcher) === undefined ? got : line;
    });
    const line = lines.findIndex((one, at) => at >= text.count || one !== text.at(at));
    const named = namedDifference(wanted, raw, (a, b) => findDifference(a, b, matcher) === undefined);
    const where = `at line ${line < 0 ? lines.length : line + 1}`;
    const head = fault
      ? `is not close ${where}: ${fault}`
      : `differs in more than its numbers ${where}${named}`;
    return `${head}\n${diff(fromRaw(lines.join("\n")), content)}`;
  });
}

/** The first difference: words for a number that is too far off, "" for other text, nothing if there is none. */
function findDifference(expected: string, received: string, tolerance: Tolerance): string | undefined {
  const theirs = splitAtNumbers(received);
  let [oldDot, newDot] = [false, false];
  for (const [text, number] of splitAtNumbers(expected)) {
    const [otherText, other] = theirs.next().value ?? ["", undefined];
    // In "is 3." the dot may be the number's, or end the sentence as it does in "is 3.01."
    const same =
      text === otherText || (oldDot && `.${text}` === otherText) || (newDot && text === `.${otherText}`);
    if (!same || (number === undefined) !== (other === undefined)) return "";
    if (number === undefined || other === undefined) break;
    if (!isClose(number, other, tolerance)) return tooFar(number, other, tolerance);
    [oldDot, newDot] = [number.endsWith("."), other.endsWith(".")];
  }
  return undefined;
}

/** Each number with the text before it, and last the text after them all. */
function* splitAtNumbers(raw: string): Generator<readonly [string, string | undefined], undefined> {
  let from = 0;
  for (const { 1: number, index } of raw.matchAll(TOKEN)) {
    if (number === undefined) continue;
    yield [raw.slice(from, index), number];
    from = index + number.length;
  }
  yield [raw.slice(from), undefined];
}

/** Compares in decimal, as in binary 1.1 is more than 0.1 from 1, and long integers that differ are equal. */
function isClose(expected: string, received: string, { absolute, relative }: Tolerance): boolean {
  if (expected === received) return true;
  if (/n/i.test(expected + received)) return normalizeSpecial(expected) === normalizeSpecial(received);
  const [old, now, gap, share] = [expected, received, String(absolute), String(relative)].map(parseDecimal);
  if (!old || !now || !gap || !share) return false;
  const off = distance(old, now);
  return isAtMost(off, gap) || isAtMost(off, product(share, old));
}

/** C prints a sign on NaN that means nothing. */
function normalizeSpecial(number: string): string {
  return /nan/i.test(number) ? "nan" : number.toLowerCase().replace(/^\+|inity$/g, "");
}

function tooFar(expected: string, received: string, { absolute, relative }: Tolerance): string {
  const [old, now] = [expected, received].map((number) =>
    /n/i.test(number) ? undefined : parseDecimal(number),
  );
  const gap = old && now && distance(old, now);
  const off = gap ? `, off by ${Number(Number(`${gap.digits}e${gap.exponent}`).toPrecision(3))}` : "";
  const allowed = [absolute > 0 && `absolute ${absolute}`, relative > 0 && `relative ${relative}`].filter(
    Boolean,
  );
  return `${truncate(received, 40)}, expected ${truncate(expected, 40)}${off} (tolerance: ${allowed.join(", ") || 0})`;
}
