import { requireLate } from "../../shared/package.js";
import { characterStart, lineAt, losslessText, sharedStart, splitLines } from "../../shared/text/bytes.js";
import { pluralize } from "../../shared/text/show.js";
import { hexDiff, isBinary } from "./hex.js";
import { changedLine, changedPair, shownLine } from "./line-pair.js";

const CONTEXT = 3;
const MOST_ROWS = 50;
/** Only so much is compared, from the first difference on: more could not be shown. */
const MOST_BYTES = 256 * 1024;
const MOST_LINES = 2000;

interface Change {
  readonly removed: readonly string[];
  readonly added: readonly string[];
  /** The lines that both have after it. */
  readonly after: readonly string[];
}

/**
 * Two contents that differ, under a legend: by lines, or in hex. Its time and its length are bounded. `firstLine` is
 * the number of the expected content's first line.
 */
export function diff(expected: Buffer, received: Buffer, firstLine = 1): string {
  const at = sharedStart(expected, received);
  const binary = isBinary(expected, at) || isBinary(received, at);
  const rows = binary ? hexDiff(expected, received, at) : lineDiff(expected, received, at, firstLine);
  return ["- expected", "+ received", ...rows].join("\n");
}

/** Loaded here, as a run in which all passes has no use for it. */
export function diffLibrary(): Pick<typeof import("diff"), "diffArrays"> {
  return requireLate("diff/lib/diff/array.js");
}

function lineDiff(expected: Buffer, received: Buffer, at: number, firstLine: number): string[] {
  const lineStart = at === 0 ? 0 : expected.lastIndexOf(0x0a, at - 1) + 1;
  const start = at - lineStart > 2000 ? characterStart(expected, at - 1000) : lineStart;
  const [old, now] = [takeWindow(expected, start), takeWindow(received, start)];
  const changes = findChanges(old.lines, now.lines);
  const whole = old.whole && now.whole;
  // Where two windows are cut, they differ for that reason alone.
  if (!whole && changes.length > 1) changes.pop();
  const endsDiffer =
    whole && expected.length * received.length > 0 && endsLine(expected) !== endsLine(received);
  const before = linesBefore(expected, lineStart);
  let line = lineAt(expected, lineStart) + firstLine - 1;
  const rows = line > before.length + 1 ? [`@ line ${line - before.length}`] : [];
  rows.push(...before.map(contextRow));
  for (const [index, change] of changes.entries()) {
    if (rows.length > MOST_ROWS)
      return [...rows, `… and ${pluralize(changes.length - index, "more change")}`];
    rows.push(...changeRows(change, endsDiffer));
    const { after } = change;
    line += change.removed.length + after.length;
    const last = index === changes.length - 1;
    const long = last || after.length > 2 * CONTEXT + 1;
    rows.push(...(long ? after.slice(0, CONTEXT) : after).map(contextRow));
    if (long && !last) rows.push(`@ line ${line - CONTEXT}`, ...after.slice(-CONTEXT).map(contextRow));
  }
  if (whole) return rows;
  return [...rows, `… the rest is not shown: ${expected.length} bytes expected, ${received.length} received`];
}

function takeWindow(bytes: Buffer, start: number): { lines: string[]; whole: boolean } {
  const end = characterStart(bytes, start + MOST_BYTES);
  const lines = splitLines(losslessText(bytes.subarray(start, end)));
  return { lines: lines.slice(0, MOST_LINES), whole: end >= bytes.length && lines.length <= MOST_LINES };
}

function linesBefore(bytes: Buffer, end: number): string[] {
  const start = Math.max(0, end - 4096);
  return splitLines(losslessText(bytes.subarray(start, end)))
    .slice(start > 0 ? 1 : 0)
    .slice(-CONTEXT);
}

function endsLine(bytes: Buffer): boolean {
  return bytes.at(-1) === 0x0a;
}

function findChanges(old: string[], now: string[]): Change[] {
  const parts = diffLibrary().diffArrays(old, now, { maxEditLength: 600 });
  if (!parts) return [{ removed: old, added: now, after: [] }];
  const changes: { removed: string[]; added: string[]; after: string[] }[] = [];
  for (const { value, added, removed } of parts) {
    let change = changes.at(-1);
    if (!change || change.after.length > 0) changes.push((change = { removed: [], added: [], after: [] }));
    change[added ? "added" : removed ? "removed" : "after"].push(...value);
  }
  return changes;
}

/** Lines that replace as many others are shown in pairs, each with its changed part marked. */
function changeRows({ removed, added }: Change, endsDiffer: boolean): string[] {
  const most = 12;
  if (removed.length === added.length) {
    const pairs = removed
      .slice(0, most)
      .flatMap((line, at) => changedPair(line, added[at] ?? "", endsDiffer));
    return removed.length > most
      ? [...pairs, `… and ${pluralize(removed.length - most, "more line")}`]
      : pairs;
  }
  const [old, now] = [removed[0], added[0]];
  const pair = old === undefined || now === undefined ? [] : changedPair(old, now, endsDiffer);
  const side = (sign: string, lines: readonly string[], first: string[]): string[] => [
    ...first,
    ...lines.slice(first.length > 0 ? 1 : 0, most).map((line) => `${sign} ${changedLine(line, endsDiffer)}`),
    ...(lines.length > most ? [`… and more lines ${sign === "-" ? "expected" : "received"}`] : []),
  ];
  const split = pair.findIndex((row) => row.startsWith("+"));
  return [...side("-", removed, pair.slice(0, split)), ...side("+", added, pair.slice(split))];
}

function contextRow(line: string): string {
  return `  ${shownLine(line, false)}`;
}
