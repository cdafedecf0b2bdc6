// Data as TypeScript source. Each function's `indent` is that of the line on which its text starts.
import { isUtf8 } from "node:buffer";
import { holdsTemporaryPath, patternWriter } from "../../judge/matchers/like/write-pattern.js";
import { LARGEST_SNAPSHOT, writeSnapshot } from "../../judge/matchers/snapshot/format.js";
import { fromRaw, splitLines, toHex } from "../../shared/text/bytes.js";
import { toLiteral } from "../../shared/text/show.js";

/** Declared by a test file that holds long bytes. A list of numbers that long would slow the compiler. */
export const BYTES_FUNCTION =
  "const bytes = (text: string) => Uint8Array.from(text, (one) => one.charCodeAt(0));";

/** The names that the source so far needs declared or imported. */
export type Uses = Set<"bytes" | "fromFile" | "like" | "snapshot">;

/**
 * A matcher for exactly these bytes, but for the temporary paths in them, which change from run to run. Text of
 * several lines is a snapshot, which reads as it was printed and which `--update` can record again.
 */
export function matcherSource(bytes: Buffer, dir: string, indent: string, uses: Uses): string {
  const raw = bytes.toString("latin1");
  if (!holdsTemporaryPath(raw, dir)) {
    const isLines = raw.slice(0, -1).includes("\n") && !raw.includes("\0") && isUtf8(bytes);
    if (!isLines || bytes.length > LARGEST_SNAPSHOT) return dataSource(bytes, indent, uses);
    uses.add("snapshot");
    return `snapshot(${writeSnapshot(bytes, { margin: `${indent}  `, lineEnd: "\n", quote: '"' })})`;
  }
  uses.add("like");
  const pattern = raw.split("\n").map(patternWriter(dir)).join("\n");
  return `like(${textSource(fromRaw(pattern).toString(), indent)})`;
}

export function dataSource(bytes: Buffer, indent: string, uses: Uses): string {
  if (isUtf8(bytes)) return textSource(bytes.toString(), indent);
  if (bytes.length <= 12)
    return `new Uint8Array([${Array.from(bytes, (byte) => `0x${toHex(byte)}`).join(", ")}])`;
  uses.add("bytes");
  const text = bytes.toString("latin1").replace(/[^ !#-[\]-~]/g, (one) => `\\x${toHex(one.charCodeAt(0))}`);
  return `bytes("${text}")`;
}

export function objectSource(
  entries: readonly (readonly [key: string, value: string])[],
  indent: string,
): string {
  // Written plainly, `__proto__` would set the prototype.
  const fields = entries.map(
    ([key, value]) => `${key === "__proto__" ? `["${key}"]` : toLiteral(key)}: ${value}`,
  );
  const line = fields.join(", ");
  if (line.length <= 70 && !line.includes("\n")) return `{ ${line} }`;
  return `{\n${fields.map((field) => `${indent}  ${field},\n`).join("")}${indent}}`;
}

function textSource(text: string, indent: string): string {
  const lines = text.length > 60 && text.length < 200_000 ? splitLines(text) : [];
  if (lines.length < 2) return toLiteral(text);
  return `[\n${lines.map((line) => `${indent}  ${toLiteral(line)},\n`).join("")}${indent}].join("")`;
}
