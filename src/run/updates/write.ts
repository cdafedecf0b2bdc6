// Writes what `GoldenUpdates` has accepted, and says what changed.
import type { Golden } from "../../judge/evidence.js";
import { readFile } from "../../judge/files/read-file.js";
import { isBinary } from "../../judge/show/hex.js";
import { showPath } from "../../shared/paths.js";
import { splitLines } from "../../shared/text/bytes.js";
import { pluralize } from "../../shared/text/show.js";
import { writeAtomically } from "../../shared/write-atomically.js";

/** Replaces a golden file or a transcript, and gives the notice. */
export function writeWhole({ kind, path, stored, bytes }: Golden): string {
  if (kind === "transcript" && stored) replaceSource(path, stored, bytes);
  else writeAtomically(path, bytes);
  return stored
    ? `updated ${kind} ${showPath(path)} (${describeChange(stored, bytes)})`
    : `created ${kind} ${showPath(path)} (${pluralize(bytes.length, "byte")})`;
}

/** Replaces a file that people edit, unless someone has just done so. */
export function replaceSource(path: string, stored: Buffer, bytes: Buffer): void {
  const now = readFile(path, stored.length);
  if ("says" in now || !now.equals(stored))
    throw new Error(`${showPath(path)} has changed since it was loaded, and is left as it is: run again`);
  writeAtomically(path, bytes);
}

function describeChange(old: Buffer, bytes: Buffer): string {
  if (isBinary(old) || isBinary(bytes) || old.length + bytes.length > 2 ** 22) {
    return `${pluralize(bytes.length, "byte")}, was ${old.length}`;
  }
  const gains = new Map<string, number>();
  for (const line of splitLines(bytes.toString("latin1"))) gains.set(line, (gains.get(line) ?? 0) + 1);
  for (const line of splitLines(old.toString("latin1"))) gains.set(line, (gains.get(line) ?? 0) - 1);
  const total = (sign: number): number =>
    [...gains.values()].reduce((sum, gain) => sum + Math.max(0, sign * gain), 0);
  const [added, removed] = [total(1), total(-1)];
  return added + removed === 0 ? "lines reordered" : `${pluralize(added, "line")} added, ${removed} removed`;
}
