import { characterStart, losslessText, toHex } from "../../shared/text/bytes.js";

const ROW = 16;

/** Whether the bytes from here on read better in hex: they hold a NUL, or much that is no text. */
export function isBinary(bytes: Buffer, at = 0): boolean {
  const start = characterStart(bytes, Math.max(0, at - 256));
  const sample = losslessText(bytes.subarray(start, characterStart(bytes, start + 1024)));
  const strange = sample.match(/[\x01-\x06\x0e-\x1a\x1c-\x1f\udc80-\udcff]/gu)?.length ?? 0;
  return sample.includes("\0") || strange * 4 > sample.length;
}

export function hexDump(bytes: Buffer, at = 0, most = 8): string[] {
  const start = at - (at % ROW);
  const end = Math.min(bytes.length, start + most * ROW);
  const rows = [];
  for (let offset = start; offset < end; offset += ROW) rows.push(hexRow(bytes, offset));
  return end < bytes.length ? [...rows, `… ${bytes.length} bytes in all`] : rows;
}

/** The rows around `at`, the first byte that differs, side by side. */
export function hexDiff(expected: Buffer, received: Buffer, at: number): string[] {
  const length = Math.max(expected.length, received.length);
  const start = Math.max(0, at - (at % ROW) - ROW);
  const end = Math.min(length, start + 6 * ROW);
  const rows = [];
  for (let offset = start; offset < end; offset += ROW) {
    const marks = Array.from({ length: ROW }, (_, column) =>
      expected[offset + column] === received[offset + column] ? "  " : "^^",
    );
    if (!marks.includes("^^")) {
      rows.push(`  ${hexRow(received, offset)}`);
      continue;
    }
    if (offset < expected.length) rows.push(`- ${hexRow(expected, offset)}`);
    if (offset < received.length) rows.push(`+ ${hexRow(received, offset)}`);
    rows.push(`? ${" ".repeat(10)}${marks.join(" ").trimEnd()}`);
  }
  return expected.subarray(end).equals(received.subarray(end)) ? rows : [...rows, "… and more differences"];
}

function hexRow(bytes: Buffer, offset: number): string {
  const row = bytes.subarray(offset, offset + ROW);
  const codes = Array.from(row, (byte) => toHex(byte)).join(" ");
  return `${toHex(offset, 8)}  ${codes.padEnd(ROW * 3)} |${row.toString("latin1").replace(/[^ -~]/g, ".")}|`;
}
