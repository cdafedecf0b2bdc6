import { structuredPatch } from "diff";
import type { Golden } from "../../judge/evidence.js";
import { diff } from "../../judge/show/diff.js";
import { isBinary } from "../../judge/show/hex.js";
import { NO_NEWLINE } from "../../judge/show/line-pair.js";
import type { Palette } from "../../report/palette.js";
import { losslessText } from "../../shared/text/bytes.js";
import { markLine, pluralize, truncate } from "../../shared/text/show.js";

/** More than a terminal scrolls back, or than anyone reads. */
const MOST = { rows: 2000, columns: 2000, bytes: 2 ** 22 };

/** The rows of a change. A failure shows only the start of a diff, but what is accepted should have been seen whole. */
export function showChange({ stored, bytes }: Golden, palette: Palette): string[] {
  const old = stored ?? Buffer.alloc(0);
  if (!stored && bytes.length === 0) return ["new, and empty"];
  const rows = compareLines(old, bytes) ?? diff(old, bytes).split("\n").slice(2);
  const more = rows.length > MOST.rows ? [`… and ${pluralize(rows.length - MOST.rows, "more row")}`] : [];
  const paints: Readonly<Record<string, (row: string) => string>> = {
    "-": palette.red,
    "+": palette.green,
    "@": palette.dim,
  };
  return [...(stored ? ["- stored", "+ new"] : ["+ new"]), ...rows.slice(0, MOST.rows), ...more].map(
    (row) => paints[row.charAt(0)]?.(row) ?? row,
  );
}

function compareLines(old: Buffer, now: Buffer): string[] | undefined {
  if (isBinary(old) || isBinary(now) || old.length + now.length > MOST.bytes) return undefined;
  const patch = structuredPatch("", "", losslessText(old), losslessText(now), "", "", {
    context: 3,
    maxEditLength: MOST.rows,
  });
  return patch?.hunks.flatMap(({ oldStart, lines }) => [
    ...(oldStart > 1 ? [`@ line ${oldStart}`] : []),
    ...lines.map((line) =>
      line.startsWith("\\")
        ? `  ${NO_NEWLINE}`
        : `${line.charAt(0)} ${markLine(truncate(line.slice(1), MOST.columns))}`,
    ),
  ]);
}
