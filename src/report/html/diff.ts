// A check's comparison, as rows with the expected line beside the received one.
import type { Check } from "../../judge/check.js";
import { diffLibrary } from "../../judge/show/diff.js";
import { findSharedEnds, NO_NEWLINE, splitShown } from "../../judge/show/line-pair.js";
import { splitLines } from "../../shared/text/bytes.js";
import { markLine, pluralize } from "../../shared/text/show.js";
import type { Diff, DiffLine, DiffRow, PageCheck } from "./page-data.js";
import { splitMessage } from "./text.js";

const CONTEXT = 3;
/** A hex dump is too wide to stand beside another. */
const HEX_ROW = /^[-+ ] [\da-f]{8} {1,2}[\da-f]{2} /;

interface Line {
  readonly number: number | undefined;
  readonly text: string;
}

/**
 * Draws a check's diff from its two texts where it carries them and they fit in `room`. Any other diff is taken from
 * the message, which is all that there is of a pattern, a reference or a long output.
 */
export function describeCheck({ ok, message, expected, received }: Check, room: number): PageCheck {
  const [headline, ...lines] = splitMessage(message);
  const whole = expected !== undefined && received !== undefined && compareTexts(expected, received, room);
  const detail: (string | Diff)[] = [];
  const addText = (text: readonly string[]): unknown => text.length > 0 && detail.push(text.join("\n"));
  for (let legend = findLegend(lines); legend >= 0; legend = findLegend(lines)) {
    addText(lines.splice(0, legend));
    const end = lines.findIndex((line) => !/^([-+?@ …] |$)/.test(line));
    const block = lines.splice(0, end < 0 ? lines.length : end);
    if (block.some((row) => HEX_ROW.test(row))) addText(block);
    else detail.push(whole || readRows(block.slice(2)));
  }
  addText(lines);
  return { ok, headline, detail };
}

function findLegend(lines: readonly string[]): number {
  return lines.findIndex((line, at) => line === "- expected" && lines[at + 1] === "+ received");
}

function compareTexts(expected: string, received: string, room: number): Diff | undefined {
  const parts = diffLibrary().diffArrays(splitLines(expected), splitLines(received), { maxEditLength: 600 });
  if (!parts) return undefined;
  const endsDiffer =
    expected !== "" && received !== "" && expected.endsWith("\n") !== received.endsWith("\n");
  const rows = new Rows();
  for (const [index, { value, added, removed }] of parts.entries()) {
    const sign = added ? "+" : removed ? "-" : " ";
    const add = (line: string): void => rows.add(sign, showLine(line, sign !== " ", endsDiffer));
    const [before, after] = [index === 0 ? 0 : CONTEXT, index === parts.length - 1 ? 0 : CONTEXT];
    const hidden = value.length - before - after;
    if (sign !== " " || hidden <= CONTEXT) value.forEach(add);
    else {
      value.slice(0, before).forEach(add);
      rows.skip(hidden);
      value.slice(before + hidden).forEach(add);
    }
  }
  return rows.size <= 2 * room ? rows.finish() : undefined;
}

function showLine(line: string, changed: boolean, endsDiffer: boolean): string {
  const text = markLine(line.replace(/\n$/, ""));
  if (!changed) return text;
  return (text || "‹empty line›") + (endsDiffer && !line.endsWith("\n") ? NO_NEWLINE : "");
}

/** A message's rows have no numbers that hold for both sides, and its `?` rows give way to highlighting. */
function readRows(block: readonly string[]): Diff {
  const rows = new Rows({ numbered: false });
  for (const row of block) {
    const [sign = " "] = row;
    if (sign === "@" || sign === "…") rows.note(row.slice(2));
    else if (sign !== "?") rows.add(sign, row.slice(2));
  }
  return rows.finish();
}

/** Takes the lines of a unified diff, and puts each removed line beside the added one that replaces it. */
class Rows {
  /** How many characters have been added. */
  size = 0;
  readonly #rows: (DiffRow | string)[] = [];
  readonly #numbered: boolean;
  readonly #removed: Line[] = [];
  readonly #added: Line[] = [];
  readonly #last = { expected: 0, received: 0 };

  constructor({ numbered } = { numbered: true }) {
    this.#numbered = numbered;
  }

  add(sign: string, text: string): void {
    this.size += text.length;
    const line = (side: "expected" | "received"): Line => ({
      number: this.#numbered ? ++this.#last[side] : undefined,
      text,
    });
    if (sign === "+") return void this.#added.push(line("received"));
    if (sign === " " || this.#added.length > 0) this.#pairChanges();
    if (sign === "-") this.#removed.push(line("expected"));
    else
      this.#rows.push({ same: true, expected: plain(line("expected")), received: plain(line("received")) });
  }

  skip(count: number): void {
    this.note(`${pluralize(count, "line")} the same`);
    this.#last.expected += count;
    this.#last.received += count;
  }

  note(text: string): void {
    this.#pairChanges();
    this.#rows.push(text);
  }

  finish(): Diff {
    this.#pairChanges();
    return this.#rows;
  }

  #pairChanges(): void {
    const [removed, added] = [this.#removed.splice(0), this.#added.splice(0)];
    for (let at = 0; at < Math.max(removed.length, added.length); at++) {
      const [old, now] = [removed[at], added[at]];
      const [expected, received] = old && now ? highlight(old, now) : [old && plain(old), now && plain(now)];
      this.#rows.push({ same: false, expected, received });
    }
  }
}

function plain({ number, text }: Line): DiffLine {
  return { number, pieces: [text] };
}

/** Sets apart what lies between the start and the end that two lines share, unless they have little in common. */
function highlight(expected: Line, received: Line): [DiffLine, DiffLine] {
  const [old, now] = [splitShown(expected.text), splitShown(received.text)];
  const shared = findSharedEnds(old, now);
  if (!shared) return [plain(expected), plain(received)];
  const cut = ({ number }: Line, all: readonly string[]): DiffLine => {
    const end = all.length - shared.end;
    const pieces = [all.slice(0, shared.start), all.slice(shared.start, end), all.slice(end)];
    return { number, pieces: pieces.map((piece) => piece.join("")) };
  };
  return [cut(expected, old), cut(received, now)];
}
