import type { InputMode } from "../../engine/engine.js";
import { withoutCodes } from "./stream-text.js";

interface Line {
  readonly text: string;
  readonly ended: boolean;
  /** The terminal itself echoes it. Otherwise the program reads keys, and may or may not show them. */
  readonly certain: boolean;
  /** The length of the output when it was typed. */
  readonly from: number;
}

interface Span {
  readonly start: number;
  readonly end: number;
  /** Past the line's end, where it has one. */
  readonly after: number;
  readonly certain: boolean;
}

/** Finds, in a terminal's output, the echo of what the test typed. */
export class Echoes {
  readonly #lines: Line[] = [];

  expect(typed: string, mode: InputMode, from: number): void {
    if (mode === "hidden") return;
    for (const [, line = "", end] of typed.matchAll(/([^\r\n]*)(\r\n|\r|\n|$)/g)) {
      const text = mode === "echo" ? asEchoed(line) : withoutCodes(line).replace(/[\0-\x1f\x7f]/g, "");
      if (text !== "" || end) this.#lines.push({ text, ended: end !== "", certain: mode === "echo", from });
    }
  }

  /** Gives a test of whether a match at these offsets of the output owes itself to an echo. */
  within(output: string): (start: number, end: number) => boolean {
    let spans: Span[] | undefined;
    return (start, end) =>
      (spans ??= this.#spans(output)).some(
        (span) =>
          (span.start <= start && start < span.after && end <= span.after) ||
          (span.certain && start < span.end && end > span.start),
      );
  }

  #spans(output: string): Span[] {
    const spans: Span[] = [];
    let reached = 0;
    for (const line of this.#lines) {
      const first = firstEcho(line, output, Math.max(reached, line.from));
      if (!first) continue;
      reached = first.after;
      spans.push(first, ...redrawn(line, output, first.after));
    }
    return spans;
  }
}

/** The terminal shows a control character as `^C`, and keeps the end-of-file character to itself. */
function asEchoed(line: string): string {
  return line
    .replaceAll("\x04", "")
    .replace(/[\0-\x08\x0b-\x1f]/g, (key) => `^${String.fromCharCode(key.charCodeAt(0) + 64)}`);
}

function firstEcho(line: Line, output: string, from: number): Span | undefined {
  const { text, ended, certain } = line;
  for (
    let start = output.indexOf(text, from);
    start !== -1 && start < output.length;
    start = output.indexOf(text, start + 1)
  ) {
    const span = spanAt(line, output, start);
    const atOnce = output.slice(from, Math.min(start, from + 80)).trim() === "";
    const wholeLine = span.after > span.end || span.end === output.length;
    // Keys that a program reads one by one are echoed at once, or as a whole line after its prompt.
    if (ended ? wholeLine || (atOnce && text !== "") : certain || atOnce) return span;
  }
  // The echo may have come only in part.
  for (let start = Math.max(from, output.length - text.length); start < output.length; start++) {
    if (output[start] === text[0] && text.startsWith(output.slice(start))) {
      return { start, end: output.length, after: output.length, certain: false };
    }
  }
  return undefined;
}

/** A line editor shows again, after its prompt, a line that was typed before it was ready. */
function redrawn(line: Line, output: string, from: number): Span[] {
  if (line.text === "") return [];
  const spans: Span[] = [];
  for (
    let start = output.indexOf(line.text, from);
    start !== -1;
    start = output.indexOf(line.text, start + 1)
  ) {
    if (/^[>$#%] $/.test(output.slice(start - 2, start)))
      spans.push({ ...spanAt(line, output, start), certain: false });
  }
  return spans;
}

function spanAt({ text, ended, certain }: Line, output: string, start: number): Span {
  const end = start + text.length;
  const lineEnd = ended ? (/^\r*\n|^\r+$/.exec(output.slice(end, end + 8))?.[0].length ?? 0) : 0;
  return { start, end, after: end + lineEnd, certain };
}
