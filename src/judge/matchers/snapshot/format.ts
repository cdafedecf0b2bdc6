// The text of a snapshot, format version 1: docs/golden-files.md states it.
import { fromRaw, losslessText, STRAY_BASE, toHex, toRaw } from "../../../shared/text/bytes.js";
import { toLiteral } from "../../../shared/text/show.js";

/** Ends the last line of a block whose content has no final newline. */
const NO_EOL = "[NO-EOL]";

/** A longer literal would slow every load of its file, and the editor too. */
export const LARGEST_SNAPSHOT: number = 2 ** 20;

/** How the code around a literal is written. */
export interface SourceStyle {
  /** The indentation of a block's lines. */
  readonly margin: string;
  readonly lineEnd: string;
  readonly quote: string;
}

/** The bytes that a snapshot's text stands for. */
export function decodeSnapshot(text: string): Buffer {
  const unescape = (_mark: string, code: string): string => String.fromCharCode(parseInt(code, 16));
  return fromRaw(toRaw(removeMargin(text)).replace(/\[BYTE:([0-9A-F]{2})\]/g, unescape));
}

/** A block starts with a newline, and its last line is the margin alone. */
function removeMargin(text: string): string {
  const end = text.lastIndexOf("\n");
  const margin = text.slice(end + 1);
  if (!text.startsWith("\n") || end === 0 || /[^ \t]/.test(margin)) return text;
  const lines = text.slice(1, end).split("\n");
  const body = lines.map((line) => line.slice(countShared(line, margin))).join("\n");
  return body.endsWith(NO_EOL) ? body.slice(0, -NO_EOL.length) : `${body}\n`;
}

function countShared(line: string, margin: string): number {
  let count = 0;
  while (count < margin.length && line[count] === margin[count]) count++;
  return count;
}

/** The literal for these bytes, as source code. It holds nothing that an editor would trim, convert or hide. */
export function writeSnapshot(bytes: Buffer, { margin, lineEnd, quote }: SourceStyle): string {
  const text = losslessText(bytes).replace(
    /\[(?=BYTE:|NO-EOL\])|\p{Surrogate}/gu,
    (one) => `[BYTE:${toHex(one.charCodeAt(0) % STRAY_BASE)}]`,
  );
  if (!text.slice(0, -1).includes("\n")) return quote + escapeFor(quote, text) + quote;
  const lines = (text.endsWith("\n") ? text.slice(0, -1) : text + NO_EOL).split("\n");
  const rows = lines.map((line) => line && margin + escapeFor("`", line).replace(/ $/, "\\x20"));
  return ["`", ...rows, `${margin}\``].join(lineEnd);
}

function escapeFor(quote: string, text: string): string {
  const escaped = toLiteral(text).slice(1, -1);
  if (quote === '"') return escaped;
  const unquoted = escaped.replaceAll('\\"', '"').replaceAll(quote, `\\${quote}`);
  return quote === "`" ? unquoted.replaceAll("${", "\\${") : unquoted;
}
