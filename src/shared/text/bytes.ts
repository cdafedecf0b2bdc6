import { isAscii, isUtf8 } from "node:buffer";

/** Text as UTF-8; bytes without a copy. */
export function toBuffer(data: string | Uint8Array): Buffer {
  return typeof data === "string"
    ? Buffer.from(data)
    : Buffer.from(data.buffer, data.byteOffset, data.length);
}

const PIECE = 64 * 1024;

/** Whether these are the data's bytes. A long ASCII text is compared in pieces, as encoding it takes far longer. */
export function isSameData(bytes: Buffer, data: string | Uint8Array): boolean {
  const isLongText = typeof data === "string" && data.length > PIECE && data.length === bytes.length;
  if (!isLongText || !isAscii(bytes)) return bytes.equals(toBuffer(data));
  for (let at = 0; at < data.length; at += PIECE) {
    if (bytes.toString("latin1", at, at + PIECE) !== data.slice(at, at + PIECE)) return false;
  }
  return true;
}

/** Text as UTF-8, one character to a byte: string methods then work on bytes that may be no text. */
export function toRaw(text: string): string {
  return Buffer.from(text).toString("latin1");
}

export function fromRaw(raw: string): Buffer {
  return Buffer.from(raw, "latin1");
}

/** Where `losslessText` keeps the bytes that are not UTF-8: among the lone surrogates, which no text holds. */
export const STRAY_BASE = 0xdc00;

/** Decodes UTF-8, with each stray byte as the character `base` + byte. */
export function losslessText(bytes: Buffer, base: number = STRAY_BASE): string {
  if (isUtf8(bytes)) return bytes.toString();
  const units = Buffer.allocUnsafe(bytes.length * 2);
  let size = 0;
  for (let at = 0; at < bytes.length;) {
    const first = bytes[at] ?? 0;
    const length = first < 0x80 ? 1 : sequenceAt(bytes, at);
    if (length > 1) size += units.write(bytes.toString("utf8", at, at + length), size, "utf16le");
    else size = units.writeUInt16LE(length === 1 ? first : base + first, size);
    at += length || 1;
  }
  return units.toString("utf16le", 0, size);
}

/** Encodes text as UTF-8, with each stray byte that `losslessText` kept as that byte again. */
export function fromLosslessText(text: string): Buffer {
  const parts = text.split(/([\udc80-\udcff]+)/u);
  return Buffer.concat(parts.map((part, at) => Buffer.from(part, at % 2 === 0 ? "utf8" : "latin1")));
}

/** The length of the well-formed sequence that starts here, by table 3-7 of the Unicode Standard; else 0. */
function sequenceAt(bytes: Buffer, at: number): number {
  const first = bytes[at] ?? 0;
  if (first < 0xc2 || first > 0xf4) return 0;
  const second = bytes[at + 1] ?? 0;
  if (second < (first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf)) return 0;
  const length = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  for (let next = 2; next < length; next++) if (!isContinuation(bytes[at + next])) return 0;
  return length;
}

function isContinuation(byte = 0): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The nearest place at or before `at` where a cut splits no character. */
export function characterStart(bytes: Buffer, at: number): number {
  for (let start = at; start >= Math.max(0, at - 3); start--) if (!isContinuation(bytes[start])) return start;
  return at;
}

/** The number, from 1, of the line that holds this byte. */
export function lineAt(bytes: Buffer, at: number): number {
  let line = 1;
  for (let next = 0; next < at; next++) if (bytes[next] === 0x0a) line++;
  return line;
}

/** How many bytes the two share at their start. */
export function sharedStart(a: Buffer, b: Buffer): number {
  const most = Math.min(a.length, b.length);
  let at = 0;
  while (at + 4096 <= most && a.compare(b, at, at + 4096, at, at + 4096) === 0) at += 4096;
  while (at < most && a[at] === b[at]) at++;
  return at;
}

export function toHex(code: number, digits = 2): string {
  return code.toString(16).toUpperCase().padStart(digits, "0");
}

/** Splits text into lines, each with its line end. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}
