import type { MatcherSpec } from "../../../define/spec.js";
import { lineAt, toBuffer } from "../../../shared/text/bytes.js";
import { listSome, pluralize } from "../../../shared/text/show.js";
import { diff } from "../../show/diff.js";
import { namedFirstDifference } from "../../show/difference.js";
import { excerpt, excerptAt } from "../../show/excerpt.js";
import { type MatchTask, no, type Unmatched, YES } from "../match-result.js";

/** What `lines` needs of the matchers inside it. */
export interface LineMatching {
  readonly match: (matcher: MatcherSpec, line: Buffer) => MatchTask;
  readonly describe: (matcher: MatcherSpec) => string;
}

export function* matchLines(
  matchers: readonly MatcherSpec[],
  content: Buffer,
  { match, describe }: LineMatching,
): MatchTask {
  const lines = takeLines(content, matchers.length + 1);
  const misses: { at: number; verdict: Unmatched }[] = [];
  for (const [at, matcher] of matchers.entries()) {
    const line = lines[at];
    if (!line) break;
    const verdict = yield* match(matcher, line);
    if (verdict.answer !== "yes") misses.push({ at, verdict });
  }
  const sameCount = lines.length === matchers.length;
  if (misses.length === 0 && sameCount) return YES;
  const texts = matchers.flatMap((matcher) => (matcher.kind === "exact" ? [toBuffer(matcher.data)] : []));
  if (texts.length === matchers.length) return no(() => textsDiffer(texts, content, sameCount));
  const gravest = (answer: string): (typeof misses)[number] | undefined =>
    misses.find(({ verdict }) => verdict.answer === answer);
  const miss = gravest("error") ?? gravest("unknown") ?? misses[0];
  if (!miss)
    return no(
      () => `${countDiffers(content, matchers.length)}\n${surplus(matchers.map(describe), lines, content)}`,
    );
  const explain = (): string =>
    [
      `line ${miss.at + 1} ${miss.verdict.explain()}`,
      ...(misses.length > 1 ? [`${misses.length} lines in all do not match.`] : []),
      ...(sameCount ? [] : [`It ${countDiffers(content, matchers.length)}:`, excerpt(content)]),
    ].join("\n");
  return { answer: miss.verdict.answer, explain };
}

/** The first lines, without their LF. The last line needs none. */
export function takeLines(content: Buffer, most: number): Buffer[] {
  const lines = [];
  for (let start = 0; start < content.length && lines.length < most;) {
    const found = content.indexOf(0x0a, start);
    const end = found < 0 ? content.length : found;
    lines.push(content.subarray(start, end));
    start = end + 1;
  }
  return lines;
}

export function countDiffers(content: Buffer, expected: number): string {
  return `has ${pluralize(content.length && lineAt(content, content.length - 1), "line")}, expected ${expected}`;
}

function textsDiffer(texts: readonly Buffer[], content: Buffer, sameCount: boolean): string {
  const newline = Buffer.from("\n");
  const expected = Buffer.concat(texts.flatMap((text) => [text, newline]));
  const ended = content.length === 0 || content.at(-1) === 0x0a ? content : Buffer.concat([content, newline]);
  if (expected.equals(ended))
    return "cannot match, as a text in lines(...) holds a newline: give one for each line";
  const head = sameCount ? "differs from the expected lines" : countDiffers(content, texts.length);
  return `${head}${namedFirstDifference(expected, ended)}\n${diff(expected, ended)}`;
}

function surplus(expected: readonly string[], lines: readonly Buffer[], content: Buffer): string {
  const extra = lines[expected.length];
  if (extra)
    return `From line ${lines.length}:\n${excerptAt(content, extra.byteOffset - content.byteOffset)}`;
  return listSome(expected.slice(lines.length), (described) => `missing: a line that ${described}`);
}
