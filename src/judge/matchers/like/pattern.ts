// A `like` pattern. All its texts are raw, one character to a byte, so that output need not be UTF-8.
import { toRaw } from "../../../shared/text/bytes.js";
import type { LineIndex } from "../line-index.js";

export interface PatternLine {
  /** The line as it is written. */
  readonly source: string;
  /** The texts between its `[..]`. */
  readonly parts: readonly string[];
}

export type Block = readonly PatternLine[];

/** The runs of lines between the `...` lines. The first starts the output, and the last ends it. */
export type Pattern = readonly Block[];

/** This stands after a closing `...`, for the output's last part, with or without a newline before its end. */
export const ANY_END: PatternLine = { source: "", parts: ["", ""] };

/** A newline is never escaped. */
const NAMED = /\[DIR\]|\[BYTE:(?!0A)([0-9A-F]{2})\]/g;

export function parsePattern(raw: string, dir: string): Pattern {
  const rawDir = toRaw(dir);
  const unescaped = (part: string): string =>
    part.replace(NAMED, (_all, code?: string) => (code ? String.fromCharCode(parseInt(code, 16)) : rawDir));
  const sources = raw.split("\n");
  if (sources.at(-1) === "" && sources.at(-2) === "...") sources.pop();
  let block: PatternLine[] = [];
  const blocks = [block];
  for (const source of sources) {
    if (source === "...") blocks.push((block = []));
    else block.push({ source, parts: source.includes("[") ? source.split("[..]").map(unescaped) : [source] });
  }
  if (block.length === 0) block.push(ANY_END);
  return blocks;
}

/** Each block takes its first place, which leaves the most for the rest: nothing is ever tried twice. */
export function matchesPattern(pattern: Pattern, text: LineIndex): boolean {
  let from = 0;
  for (const [index, block] of pattern.entries()) {
    const at = placeBlock(pattern, index, text, from);
    if (at < 0) return false;
    from = at + block.length;
  }
  return true;
}

/** The first line, at or after `from`, at which this block of the pattern matches; or -1. */
export function placeBlock(pattern: Pattern, index: number, text: LineIndex, from: number): number {
  const block = pattern[index] ?? [];
  const last = index === pattern.length - 1;
  const latest = text.count - block.length - (last ? 0 : 1);
  const earliest = last ? Math.max(from, latest) : from;
  return findBlock(block, text, earliest, index === 0 ? Math.min(0, latest) : latest);
}

function findBlock(block: Block, text: LineIndex, earliest: number, latest: number): number {
  const fails = (offset: number, at: number): boolean => {
    const line = block[offset];
    return line !== undefined && !matchesLine(line, text.at(at + offset));
  };
  // The two lines that last failed to match are tried first. Without that, a long block that nearly matches
  // repetitive output would be read through at every place.
  let badOffset = 0;
  let badLine = -1;
  for (let at = earliest; at <= latest; at++) {
    if (fails(badOffset, at) || (badLine >= at && fails(badLine - at, at))) continue;
    let offset = block.length - 1;
    while (offset >= 0 && !fails(offset, at)) offset--;
    if (offset < 0) return at;
    badOffset = offset;
    badLine = at + offset;
  }
  return -1;
}

export function matchesLine({ parts }: PatternLine, line: string): boolean {
  const first = parts[0] ?? "";
  if (parts.length === 1) return line === first;
  const last = parts.at(-1) ?? "";
  if (!line.startsWith(first) || !line.endsWith(last)) return false;
  let at = first.length;
  for (let index = 1; index < parts.length - 1; index++) {
    const part = parts[index] ?? "";
    const found = line.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return at <= line.length - last.length;
}
