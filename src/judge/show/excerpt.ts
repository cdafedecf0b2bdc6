import { characterStart, losslessText, toBuffer } from "../../shared/text/bytes.js";
import { indent, markLine, pluralize, truncate } from "../../shared/text/show.js";
import { hexDump, isBinary } from "./hex.js";

const WIDTH = 200;
const END_LINES = 8;

/** Output for a message: indented, with what cannot be seen named, and only its two ends if it is long. */
export function excerpt(data: string | Uint8Array): string {
  const bytes = toBuffer(data);
  if (bytes.length === 0) return "  ‹empty›";
  if (isBinary(bytes)) return indent(hexDump(bytes).join("\n"));
  const head = linesFrom(bytes, 0, END_LINES);
  let tailStart = bytes.length;
  for (let left = END_LINES; left > 0 && tailStart > head.end; left--)
    tailStart = lineStart(bytes, tailStart - 1);
  const gap = tailStart > head.end ? [`‹${pluralize(tailStart - head.end, "byte")} left out›`] : [];
  return indent([...head.lines, ...gap, ...linesFrom(bytes, tailStart, END_LINES).lines].join("\n"));
}

/** As `excerpt`, but of the few lines from the one that holds this byte. */
export function excerptAt(bytes: Buffer, at: number): string {
  if (bytes.length === 0) return excerpt(bytes);
  if (isBinary(bytes, at)) return indent(hexDump(bytes, at, 4).join("\n"));
  const start = lineStart(bytes, Math.min(at, bytes.length - 1));
  const far = at - start > WIDTH / 2;
  const { lines } = linesFrom(bytes, far ? characterStart(bytes, at - 40) : start, 3);
  return indent((far ? "…" : "") + lines.join("\n"));
}

function lineStart(bytes: Buffer, at: number): number {
  return at === 0 ? 0 : bytes.lastIndexOf(0x0a, at - 1) + 1;
}

function linesFrom(bytes: Buffer, start: number, most: number): { lines: string[]; end: number } {
  const lines = [];
  let at = start;
  while (lines.length < most && at < bytes.length) {
    const found = bytes.indexOf(0x0a, at);
    const end = found < 0 ? bytes.length : found;
    lines.push(markLine(truncate(losslessText(bytes.subarray(at, Math.min(end, at + WIDTH * 4))), WIDTH)));
    at = Math.min(end + 1, bytes.length);
  }
  return { lines, end: at };
}
