// A `.t` file. It passes where it matches, line for line, the file that cram would write for the same run.
import { fromRaw, splitLines } from "../../../shared/text/bytes.js";
import { detectEncoding } from "../../../shared/text/decode.js";
import { alignLines } from "../../matchers/align-lines.js";
import {
  applyChanges,
  type Change,
  type Command,
  type Comparison,
  type ShellRun,
  splitAtMarkers,
  type Transcript,
  TranscriptError,
} from "../transcript.js";
import { ExpectedLine, isPattern, showOutput, writeExpected } from "./lines.js";

const BOM = "\xef\xbb\xbf";

/** A line of output, indented, or the index of a line of the file that is not output. */
type Row = string | number;

/** What the run gives for the lines from one command up to the next. */
interface Section {
  readonly rows: Row[];
  status?: number;
}

export class CramTranscript implements Transcript {
  readonly format = "cram";
  readonly path: string;
  readonly stored: Buffer;
  readonly commands: { readonly line: number; text: string }[] = [];
  readonly #indent: string;
  /** Each has a newline, as the last is read as if it had one. */
  readonly #lines: readonly string[];
  /** Continuations that come before any command, which cram runs too. */
  #prelude = "";
  /** The lines that stand between two commands' output: prose, and then the next command. */
  readonly #between: number[][] = [[]];

  constructor(path: string, stored: Buffer, indent: number) {
    this.path = path;
    this.stored = stored;
    this.#indent = " ".repeat(indent);
    this.#lines = splitLines(stored.toString("latin1")).map((line) =>
      line.endsWith("\n") ? line : `${line}\n`,
    );
    if (this.#lines[0]?.startsWith(`${BOM}${this.#indent}$ `))
      throw new TranscriptError("a byte-order mark hides the first command: save the file without one", 1);
    for (const [at, line] of this.#lines.entries()) {
      const prompt = line.startsWith(this.#indent) ? line.slice(indent, indent + 2) : undefined;
      const [command, text] = [this.commands.at(-1), line.slice(indent + 2)];
      if (prompt === undefined || prompt === "$ ") this.#between.at(-1)?.push(at);
      if (prompt === "$ ") {
        this.commands.push({ line: at + 1, text });
        this.#between.push([]);
      } else if (prompt === "> ") {
        (this.#between.at(-2) ?? this.#between[0])?.push(at);
        if (command) command.text += text;
        else this.#prelude += text;
      }
    }
    if (this.commands.length === 0) refuseHiddenCommands(stored);
  }

  get idle(): string | undefined {
    if (this.commands.length > 0) return undefined;
    const at = this.#lines.findIndex((line) => /^[\s\xc2]*\$[\s\xc2]/.test(line));
    const rule = `${this.#indent.length} spaces, a $ and a space`;
    return at < 0
      ? "it has no command"
      : `it has no command, as line ${at + 1} does not start with ${rule}: correct it, or set the indent`;
  }

  get mayBacktrack(): boolean {
    return this.#lines.some(isPattern);
  }

  /** A marker takes one line, as cram's does, since a shell's messages hold line numbers. */
  writeScript(marker: string): string {
    const commands = this.commands.map(({ text }, index) => `echo ${marker} ${index} $?\n${text}`);
    return `${this.#prelude}${commands.join("")}echo ${marker} ${commands.length} $?\n`;
  }

  compare(run: ShellRun): Comparison {
    const { sections, reached } = this.#layOut(run);
    const starts = [0, ...this.commands.map(({ line }) => line - 1), this.#lines.length];
    const changes: Change[] = [];
    for (const [at, command] of [undefined, ...this.commands].entries()) {
      const [from = 0, to = 0] = starts.slice(at, at + 2);
      const change = this.#compareSection(command, from, to, sections.get(command?.line ?? 0));
      if (change) changes.push(change);
    }
    // As in cram, a last command that never ran fails nothing if it is expected to print nothing.
    const unreached = changes.length > 0 ? this.commands.filter((_one, index) => !reached.has(index)) : [];
    const left = new Set<Command | undefined>(unreached);
    const crlf = this.commands.every(({ text }) => text.endsWith("\r\n"));
    return {
      changes: changes.filter(({ command }) => !left.has(command) && sections.has(command?.line ?? 0)),
      unreached,
      hint: crlf
        ? "its line ends are CRLF, and the shell takes each CR as a part of the command: save it with LF"
        : undefined,
    };
  }

  rewrite(changes: readonly Change[]): Buffer {
    const text = applyChanges(this.#lines, changes);
    // An empty line would be lost with its newline.
    return fromRaw(this.stored.at(-1) === 0x0a ? text : text.replace(/(?<=[^\n])\n$/, ""));
  }

  /** The file for this run, by the line of each section's command, and the commands that the shell came to. */
  #layOut({ output, marker }: ShellRun): { sections: Map<number, Section>; reached: Set<number> } {
    let section: Section = { rows: [] };
    const sections = new Map([[0, section]]);
    const [reached, placed] = [new Set<number>(), new Set<number>()];
    // cram takes the last byte for the newline of its last marker, also where the shell ended early.
    let current = -1;
    for (const { text, next } of splitAtMarkers(output.slice(0, -1), marker)) {
      for (const line of showOutput(text)) section.rows.push(this.#indent + line);
      if (next?.status) section.rows.push(`${this.#indent}[${next.status}]\n`);
      if (next?.status) section.status = next.status;
      // A marker comes twice under `set -x`, and in a loop that spans commands.
      for (const at of placed.has(current) ? [] : (this.#between[current + 1] ?? [])) {
        if (at + 1 === this.commands[current + 1]?.line) sections.set(at + 1, (section = { rows: [] }));
        section.rows.push(at);
      }
      placed.add(current);
      if (next) reached.add((current = next.index));
    }
    return { sections, reached };
  }

  #compareSection(
    command: Command | undefined,
    from: number,
    to: number,
    { rows, status }: Section = { rows: [] },
  ): Change | undefined {
    const old = this.#lines.slice(from, to);
    const expected = old.map((line, at) => new ExpectedLine(line, from + at + 1));
    const textOf = (row: Row | undefined): string =>
      typeof row === "string" ? row : (this.#lines[row ?? -1] ?? "");
    const fits = (at: number, row: number): boolean => expected[at]?.matches(textOf(rows[row])) === true;
    if (old.length === rows.length && old.every((_line, at) => fits(at, at))) return undefined;

    // Output that looks like a command must not be paired with one, or the command would be written twice.
    const isOutput = (line: string): boolean =>
      line.startsWith(this.#indent) && !/^[$>] /.test(line.slice(this.#indent.length));
    const pairs = (at: number, row: number): boolean =>
      typeof rows[row] === "number" ? rows[row] === from + at : isOutput(old[at] ?? "") && fits(at, row);
    const kept = new Map(alignLines(old.length, rows.length, pairs).map(([at, row]) => [row, at]));
    const used = new Set(kept.values());
    const moved = [...old.keys()].filter((at) => !used.has(at) && isPattern(old[at] ?? "")).slice(0, 200);
    const now = rows.map((row, index) => {
      if (typeof row === "number") return textOf(row);
      const found = kept.has(index) ? -1 : moved.findIndex((at) => pairs(at, index));
      const at = found < 0 ? kept.get(index) : moved.splice(found, 1)[0];
      return old[at ?? -1] ?? this.#indent + writeExpected(row.slice(this.#indent.length));
    });
    const statusLine = `${this.#indent}[${status}]\n`;
    const isKnown = expected.some((line) => line.matches(statusLine));
    const note = expected.find((line, at) => !used.has(at) && line.fault)?.fault;
    return { command, line: from + 1, old, now, newStatus: isKnown ? undefined : status, note };
  }
}

/** A file whose commands cannot be seen for the way that it is saved must not be skipped in silence. */
function refuseHiddenCommands(stored: Buffer): void {
  if (stored.length > 1 && detectEncoding(stored) !== "utf-8")
    throw new TranscriptError("the transcript is UTF-16 or UTF-32, or no text: save it as UTF-8", 1);
  if (/\r *\$ /.test(stored.toString("latin1")))
    throw new TranscriptError("the transcript's line ends are CR: save it with LF", 1);
}
