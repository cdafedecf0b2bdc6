import type { InputMode } from "../../engine/engine.js";
import { ESCAPE } from "./stream-text.js";

/** A line that was typed, or its part between editing keys. */
interface Line {
  readonly text: string;
  readonly ended: boolean;
  /** The terminal itself echoes it. Otherwise the program reads keys, and may or may not show them. */
  readonly certain: boolean;
  /** The length of the output when it was typed. */
  readonly from: number;
  /** The length of the output when the history was called up: from there on, to show it is an answer. */
  until?: number;
}

interface Span {
  readonly start: number;
  readonly end: number;
  /** The offset past the echo's line end, where it has one. */
  readonly after: number;
  readonly certain: boolean;
}

/** What shows as something else than itself: in a line editor, and with the terminal's own erase and kill keys. */
const EDITOR_KEY = new RegExp(`${ESCAPE.source.replace("(?:", "(?:O[A-Z]|")}|[\\0-\\x1f\\x7f]`);
const TERMINAL_KEY = /[\x15\x17\x7f]/;
/** Up, Ctrl-P and Ctrl-R. */
const HISTORY_KEY = /\x1b[[O]A|[\x10\x12]/;
const SPARE_REDRAWS = 8;
/** How many rows of output may come between the typing of a line and its wrapped echo. */
const MOST_ROWS = 100;
const LONGEST_PROMPT = 400;
/** A further piece of a wrapped line. A terminal that does not wrap by itself is sent LF and CR before it. */
const PIECE = /(?:\r*\n\r|[\r\b]+)(<?)([^\r\n\b]*)/gy;

/** Finds, in a terminal's output, the echo of what the test typed. */
export class Echoes {
  readonly #lines: Line[] = [];

  expect(typed: string, mode: InputMode, from: number): void {
    if (mode === "hidden") return;
    const certain = mode === "echo";
    if (!certain && HISTORY_KEY.test(typed)) for (const line of this.#lines) line.until ??= from;
    for (const [, line = "", end] of typed.matchAll(/([^\r\n]*)(\r\n|\r|\n|$)/g)) {
      const parts = certain ? line.split(TERMINAL_KEY).map(asEchoed) : line.split(EDITOR_KEY);
      for (const [at, text] of parts.entries()) {
        const ended = end !== "" && at === parts.length - 1;
        if (text !== "" || ended) this.#lines.push({ text, ended, certain, from });
      }
    }
  }

  /** Gives a test of whether a match at these offsets of the output, from `cursor` on, owes itself to an echo. */
  within(output: string, cursor = 0): (start: number, end: number) => boolean {
    let spans: Span[] | undefined;
    return (start, end) =>
      (spans ??= this.#spans(output, cursor)).some(
        (span) =>
          (span.start <= start && start < span.after && end <= span.after) ||
          (span.certain && start < span.end && end > span.start),
      );
  }

  #spans(output: string, cursor: number): Span[] {
    const spans: Span[] = [];
    let last: Span | undefined;
    for (const line of this.#lines) {
      const from = Math.max(last?.after ?? 0, line.from);
      const first = firstEcho(line, output, from);
      const unread = Math.max(from, cursor - line.text.length);
      for (const again of redrawn(line, output, unread, first?.start ?? Infinity)) spans.push(again);
      const wrapped = findWrapped(
        line,
        output,
        first?.certain ? first.after : from,
        first?.certain === false ? first.start : output.length,
      );
      if (wrapped) spans.push(wrapped);
      if (!first) continue;
      // A line that was sent in pieces is one echo.
      last = last?.end === first.start ? { ...first, start: last.start } : first;
      if (last.after > cursor) spans.push(last);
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
    const atOnce = /^[\s\b\x07]*$/.test(output.slice(from, Math.min(start, from + 80)));
    const wholeLine = span.after > span.end || span.end === output.length;
    // Keys that a program reads one by one are echoed at once, or as a whole line after its prompt.
    if (ended ? wholeLine || (atOnce && text !== "") : certain || atOnce || afterPrompt(output, start))
      return span;
  }
  // The echo may have come only in part.
  for (let start = Math.max(from, output.length - text.length); start < output.length; start++) {
    if (output[start] === text[0] && text.startsWith(output.slice(start))) {
      return { start, end: output.length, after: output.length, certain: false };
    }
  }
  return undefined;
}

/**
 * After its prompt a line editor shows again a line that was typed before it was ready. It shows the start of one
 * that is not yet whole, or that a key has then edited.
 */
function* redrawn(line: Line, output: string, from: number, wholeAt: number): Generator<Span> {
  const { text, ended, until = output.length } = line;
  if (text === "") return;
  const head = text.charAt(0);
  // An editor may draw the line anew for each key. More than that is the program's own doing.
  let left = text.length + SPARE_REDRAWS;
  for (let start = from; left > 0 && (start = output.indexOf(head, start)) !== -1 && start < until; start++) {
    if (!afterPrompt(output, start)) continue;
    left--;
    let length = 1;
    while (length < text.length && output[start + length] === text[length]) length++;
    if (length === text.length) yield { ...spanAt(line, output, start), certain: false };
    else if (!ended || start < wholeAt)
      yield { start, end: start + length, after: start + length, certain: false };
  }
}

/**
 * A line editor draws a line that is wider than the terminal in pieces: it goes back with CR to write the last
 * character again on the next row or, on a dumb terminal, to show only the line's end after a `<`.
 */
function findWrapped(line: Line, output: string, from: number, before: number): Span | undefined {
  const { text } = line;
  let start = from;
  for (let left = MOST_ROWS; left > 0 && start < before; left--) {
    const row = output.slice(start, start + 4 * text.length + LONGEST_PROMPT);
    const head = /^[^\r\n\b]*/.exec(row)?.[0] ?? "";
    let [end, scrolled, last] = [0, false, head];
    for (const { 0: whole, 1: mark, 2: piece = "", index } of row.slice(head.length).matchAll(PIECE)) {
      const drawn = piece.replace(/[ >]+$/, "");
      const afterLine = whole.includes("\n") && last.endsWith(text.trimEnd().slice(-last.length));
      if (afterLine || !text.includes(drawn)) break;
      if (drawn !== "") [end, last] = [head.length + index + whole.length, drawn];
      scrolled ||= mark === "<";
    }
    const shown = head.replace(/[ >]+$/, "");
    let prompt = 0;
    while (end > 0 && !text.startsWith(shown.slice(prompt))) prompt++;
    if (end > 0 && (scrolled || prompt < shown.length)) {
      return { ...spanAt({ ...line, text: "" }, output, start + end), start: start + prompt, certain: false };
    }
    start = output.indexOf("\n", start) + 1 || before;
  }
  return undefined;
}

function afterPrompt(output: string, at: number): boolean {
  return output[at - 1] === " " && /[>$#%]/.test(output.charAt(at - 2));
}

function spanAt({ text, ended, certain }: Line, output: string, start: number): Span {
  const end = start + text.length;
  const lineEnd = ended ? (/^\r*\n|^\r+$/.exec(output.slice(end, end + 8))?.[0].length ?? 0) : 0;
  return { start, end, after: end + lineEnd, certain };
}
