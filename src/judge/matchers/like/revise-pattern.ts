import { alignLines } from "../align-lines.js";
import type { LineIndex } from "../line-index.js";
import { type Block, matchesLine, type Pattern, type PatternLine, placeBlock } from "./pattern.js";

type Write = (line: string) => string;

/**
 * The pattern that is nearest to this one and fits the text: each `...` and each line that still matches stays,
 * and `write` makes the other lines. It is what `--update` stores, and what a failure is shown against.
 */
export function revisePattern(pattern: Pattern, text: LineIndex, write: Write): string {
  let from = 0;
  const blocks = pattern.map((block, index) => {
    const at = placeBlock(pattern, index, text, from);
    if (at >= 0) {
      from = at + block.length;
      return block.map(({ source }) => source);
    }
    const [first, last] = [index === 0, index === pattern.length - 1];
    const to = last ? text.count : nextPlace(pattern, index, text, from);
    const near = first ? from : last ? to - block.length : likeliestPlace(block, text, from, to);
    // With nothing like it in sight, all that lies there is written out: dropping the block would weaken the check.
    const [open, close] = [near !== undefined && !first, near !== undefined && !last];
    const slack = Math.min(block.length, 50);
    const start = open ? Math.max(from, (near ?? 0) - slack) : from;
    const end = close ? Math.min(to, (near ?? 0) + block.length + slack) : to;
    const revised = reviseBlock(
      block,
      text.slice(start, end),
      write,
      open ? (near ?? 0) - start : undefined,
      close,
    );
    from = start + revised.end;
    return revised.lines;
  });
  return joinBlocks(blocks);
}

export function joinBlocks(blocks: readonly (readonly string[])[]): string {
  return blocks.flatMap((lines, index) => (index === 0 ? lines : ["...", ...lines])).join("\n");
}

/** Where the next block that still matches starts. */
function nextPlace(pattern: Pattern, index: number, text: LineIndex, from: number): number {
  for (let next = index + 1; next < Math.min(pattern.length, index + 8); next++) {
    const at = pattern[next]?.length ? placeBlock(pattern, next, text, from) : -1;
    if (at >= 0) return at;
  }
  return text.count - 1;
}

function likeliestPlace(block: Block, text: LineIndex, from: number, to: number): number | undefined {
  const head = block.slice(0, 8);
  let best: number | undefined;
  let bestScore = 0.3;
  for (let at = from; at < Math.min(to, from + 200_000); at++) {
    let score = 0;
    for (const [offset, line] of head.entries())
      if (at + offset < to) score += likeness(line, text.at(at + offset));
    if (score > bestScore) [best, bestScore] = [at, score];
  }
  return best;
}

/** From 0 to 1: how much of the pattern's start and end the line has. */
function likeness(wanted: PatternLine, line: string): number {
  if (matchesLine(wanted, line)) return 1;
  const [first = "", last = first] = [
    wanted.parts[0],
    wanted.parts[1] === undefined ? undefined : wanted.parts.at(-1),
  ];
  let start = 0;
  while (start < first.length && first[start] === line[start]) start++;
  let end = 0;
  while (end < last.length && last.at(-1 - end) === line.at(-1 - end)) end++;
  return Math.min(0.9, (start + end) / Math.max(1, wanted.source.length));
}

/**
 * Fits a block to these lines. Beside a `...` it takes only as many new lines as it loses old ones: `lead` is
 * how many lines come before its likeliest place, if a `...` comes before it.
 */
function reviseBlock(
  block: Block,
  lines: string[],
  write: Write,
  lead: number | undefined,
  close: boolean,
): { lines: string[]; end: number } {
  const pairs = alignLines(block.length, lines.length, (old, now) => {
    const wanted = block[old];
    return wanted !== undefined && matchesLine(wanted, lines[now] ?? "");
  });
  const [firstPair, lastPair] = [pairs[0], pairs.at(-1)];
  const start = lead === undefined ? 0 : Math.max(0, firstPair ? firstPair[1] - firstPair[0] : lead);
  const reach = lastPair ? lastPair[1] + block.length - lastPair[0] : start + block.length;
  const end = close ? Math.min(lines.length, reach) : lines.length;
  const kept = new Map(pairs.map(([old, now]) => [now, block[old]]));
  const used = new Set(kept.values());
  const moved = block.filter((line) => line.parts.length > 1 && !used.has(line)).slice(0, 2000);
  const revised = lines.slice(start, end).map((line, offset) => {
    const found = kept.has(start + offset) ? -1 : moved.findIndex((one) => matchesLine(one, line));
    return (found < 0 ? kept.get(start + offset) : moved.splice(found, 1)[0])?.source ?? write(line);
  });
  return { lines: revised, end };
}
