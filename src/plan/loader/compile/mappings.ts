import type { PositionMap } from "../../../shared/source.js";

const DIGITS = new Int8Array(128);
for (const [value, digit] of Buffer.from(
  "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
).entries()) {
  DIGITS[digit] = value;
}

/**
 * Looks positions up in a source map's `mappings`, which every run does. @jridgewell/sourcemap-codec adds 3 ms
 * to the start and takes 31 ms against 13 for a file of 5,000 tests. Node's `SourceMap` also sorts every token.
 */
export function decodePositions(mappings: string): Positions {
  let decoded: Segments | undefined;
  /** A line's segments are those of `fields` from `start` up to `end`. */
  const findLine = (line: number): { fields: readonly number[]; start: number; end: number } => {
    const { starts, fields } = (decoded ??= decode(mappings));
    const end = starts[line] ?? fields.length;
    return { fields, start: starts[line - 1] ?? end, end };
  };
  return {
    locate(line, column) {
      const { fields, start, end } = findLine(line);
      // A line with no segment falls to the next line's first; a column before the line's first, to that one.
      let at = Math.min(start, fields.length - 3);
      let after = end;
      while (after - at > 3) {
        const middle = at + Math.floor((after - at) / 6) * 3;
        if ((fields[middle] ?? 0) < column) at = middle;
        else after = middle;
      }
      return { line: (fields[at + 1] ?? 0) + 1, column: (fields[at + 2] ?? 0) + 1 };
    },
    startsToken(line, column) {
      const { fields, start, end } = findLine(line);
      let at = start;
      while (at < end && (fields[at] ?? 0) < column - 1) at += 3;
      return at < end && fields[at] === column - 1;
    },
    findLastToken(line) {
      const { fields, start, end } = findLine(line);
      return end > start ? (fields[end - 3] ?? 0) + 1 : undefined;
    },
  };
}

export interface Positions {
  readonly locate: PositionMap;
  /** Whether a token of the compiled code is known to start here. */
  readonly startsToken: (line: number, column: number) => boolean;
  /** The column of the last such token in a line. */
  readonly findLastToken: (line: number) => number | undefined;
}

interface Segments {
  /** Three numbers a segment: its column, and the line and column that it came from. */
  readonly fields: readonly number[];
  /** Where each line's segments start in `fields`. */
  readonly starts: readonly number[];
}

function decode(mappings: string): Segments {
  const fields: number[] = [];
  const starts = [0];
  // A segment's fields are deltas from the last one's: column, source file, source line, source column, name.
  const sums = new Int32Array(5);
  let field = 0;
  let value = 0;
  let shift = 0;
  for (let index = 0; index < mappings.length; index++) {
    const code = mappings.charCodeAt(index);
    if (code === 0x2c) field = 0;
    else if (code === 0x3b) {
      field = sums[0] = 0;
      starts.push(fields.length);
    } else {
      const digit = DIGITS[code] ?? 0;
      value |= (digit & 31) << shift;
      shift += 5;
      if (digit & 32) continue;
      sums[field] = (sums[field] ?? 0) + (value & 1 ? -(value >>> 1) : value >>> 1);
      value = shift = 0;
      if (++field === 4) fields.push(sums[0] ?? 0, sums[2] ?? 0, sums[3] ?? 0);
    }
  }
  return { fields, starts };
}
