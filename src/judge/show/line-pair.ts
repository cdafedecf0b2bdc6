import { markLine, truncate } from "../../shared/text/show.js";
import { measureWidth } from "../../shared/text/width.js";

const WIDTH = 160;
const LEAD = 40;
export const NO_NEWLINE = "‹no final newline›";

/** Formats a line of a diff. `endsDiffer` says that only one of the two texts ends in a newline. */
export function shownLine(line: string, endsDiffer: boolean): string {
  const ended = line.endsWith("\n");
  const text = ended ? line.slice(0, -1) : line;
  return markLine(truncate(text, WIDTH)) + (endsDiffer && !ended && text.length <= WIDTH ? NO_NEWLINE : "");
}

/** As `shownLine`, for a line that is there on one side only. */
export function changedLine(line: string, endsDiffer: boolean): string {
  return shownLine(line, endsDiffer) || "‹empty line›";
}

/** The `-` and `+` rows of a changed line, each with a `?` row that marks its own part, if they share the rest. */
export function changedPair(expected: string, received: string, endsDiffer: boolean): string[] {
  const skip = countSkipped(expected, received);
  const rest = (line: string): string[] =>
    splitShown(skip > 0 ? `…${shownLine(line.slice(skip), endsDiffer)}` : changedLine(line, endsDiffer));
  const [old, now] = [rest(expected), rest(received)];
  const shared = findSharedEnds(old, now);
  const { start = 0, end = 0 } = shared ?? {};
  const rows = (sign: string, pieces: string[]): string[] => {
    const own = pieces.slice(start, pieces.length - end);
    const lead = " ".repeat(measureWidth(pieces.slice(0, start).join("")));
    const marker = `? ${lead}${"^".repeat(Math.max(1, measureWidth(own.join(""))))}`;
    return [`${sign} ${pieces.join("")}`, ...(shared && own.length > 0 ? [marker] : [])];
  };
  return [...rows("-", old), ...rows("+", now)];
}

/** How many characters two shown lines share at each end, unless that is too few to call them alike. */
export function findSharedEnds(
  old: readonly string[],
  now: readonly string[],
): { start: number; end: number } | undefined {
  const most = Math.min(old.length, now.length);
  let start = 0;
  while (start < most && old[start] === now[start]) start++;
  let end = 0;
  while (start + end < most && old.at(-1 - end) === now.at(-1 - end)) end++;
  return (start + end) * 3 >= most && start + end > 0 ? { start, end } : undefined;
}

/** How much of two long lines to pass over, so that their first difference is in view. */
function countSkipped(expected: string, received: string): number {
  let at = 0;
  while (at < expected.length && expected[at] === received[at]) at++;
  if (at < WIDTH - LEAD) return 0;
  const skip = at - LEAD;
  return (expected.codePointAt(skip - 1) ?? 0) > 0xffff ? skip - 1 : skip;
}

/** The characters of a shown line, with each mark as one. */
export function splitShown(shown: string): string[] {
  return shown.match(/‹[^›]*›|[^]/gu) ?? [];
}
