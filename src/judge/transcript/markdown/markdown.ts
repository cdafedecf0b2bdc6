// The `console` blocks of a Markdown file, format version 1: docs/transcripts.md states it.
import { basename } from "node:path";
import { fromRaw, toHex, toRaw } from "../../../shared/text/bytes.js";
import { decodeText, encodeLike, EncodingError } from "../../../shared/text/decode.js";
import { singleQuoted } from "../../../shared/text/shell.js";
import { updatedPattern } from "../../matchers/like/like.js";
import { matchesPattern, parsePattern } from "../../matchers/like/pattern.js";
import { LineIndex } from "../../matchers/line-index.js";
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
import { type Block, findConsoleBlocks } from "./blocks.js";

interface Example extends Command {
  readonly block: Block;
  /** How many lines the command takes, and how many it takes with its output and its status. */
  readonly height: number;
  readonly wholeHeight: number;
  readonly pattern: readonly string[];
  readonly status: number;
}

const STATUS = /^\[(\d{1,3})\]$/;
const CONTINUATION = /^>(?: |$)/;

export class MarkdownTranscript implements Transcript {
  readonly format = "markdown";
  readonly mayBacktrack = false;
  readonly path: string;
  readonly stored: Buffer;
  readonly commands: readonly Example[];
  /** Each has its own line end. */
  readonly #lines: readonly string[];

  constructor(path: string, stored: Buffer) {
    const text = decode(stored);
    this.path = path;
    this.stored = stored;
    this.#lines = toRaw(text).match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
    this.commands = findConsoleBlocks(text).flatMap(readExamples);
    if (this.commands.length === 0)
      throw new TranscriptError(
        "the transcript has no command: write '$ command' in a fenced block marked console",
        1,
      );
  }

  /**
   * `eval` keeps a stray quote from swallowing the commands after it, and `command` keeps that error from ending the
   * shell. The marker hands each status on, so that a later command can print `$?`.
   */
  writeScript(marker: string, shell: string): string {
    const evaluate = basename(shell).startsWith("zsh") ? "eval" : "command eval";
    const mark = (index: number): string => `{ argvet_mark ${index} $? && :; } 2>/dev/null\n`;
    const commands = this.commands.map(
      ({ text }, index) => `${mark(index)}${evaluate} ${singleQuoted(text.slice(0, -1))} </dev/null\n`,
    );
    return `argvet_mark() { echo ${marker} "$1" "$2"; return "$2"; }\n${commands.join("")}${mark(commands.length)}`;
  }

  compare({ output, marker, status, dir }: ShellRun): Comparison {
    const pieces = splitAtMarkers(output, marker);
    const ran = new Map(pieces.slice(1).map((piece, at) => [pieces[at]?.next?.index, piece]));
    const changes = this.commands.flatMap((example, index) => {
      const piece = ran.get(index);
      // A command that ends the shell has the shell's status.
      return (piece && this.#compareExample(example, piece.text, piece.next?.status ?? status, dir)) ?? [];
    });
    return { changes, unreached: this.commands.filter((_example, index) => !ran.has(index)) };
  }

  rewrite(changes: readonly Change[]): Buffer {
    return encodeLike(this.stored, fromRaw(applyChanges(this.#lines, changes)).toString());
  }

  /** Markdown cannot show how many newlines end the output, so they are not compared. */
  #compareExample(example: Example, output: string, status: number, dir: string): Change | undefined {
    const toText = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join("");
    const [pattern, text] = [toText(example.pattern), toText(trimEnd(output.split("\n"), /^$/))];
    const holds = matchesPattern(parsePattern(pattern, dir), new LineIndex(text));
    if (holds && status === example.status) return undefined;

    const { line, height, wholeHeight, block } = example;
    const old = this.#lines.slice(line - 1, line - 1 + wholeHeight);
    const revised = holds ? example.pattern : trimEnd(updatedPattern(pattern, text, dir).split("\n"), /^$/);
    const kept = new Map(example.pattern.map((one, at) => [one, old[height + at]]));
    const lineEnd = /\r\n?|\n/.exec(old[0] ?? "")?.[0] ?? "\n";
    const write = (one: string): string => (one ? block.margin + one : block.margin.trimEnd()) + lineEnd;
    const now = [
      ...old.slice(0, height),
      ...revised.map((one, at) => {
        const isLast = at === revised.length - 1;
        const safe = protect(
          one,
          { isFirst: at === 0, isLast, endsOutput: isLast && status === 0 },
          block.fence,
        );
        return kept.get(safe) ?? write(safe);
      }),
      ...(status === 0 ? [] : [write(`[${status}]`)]),
    ];
    return { command: example, line, old, now, newStatus: status === example.status ? undefined : status };
  }
}

function decode(stored: Buffer): string {
  try {
    return decodeText(stored);
  } catch (error) {
    throw error instanceof EncodingError ? new TranscriptError(error.message, error.line) : error;
  }
}

function readExamples(block: Block): Example[] {
  const { lines } = block;
  const starts = [...lines.keys()].filter((at) => lines[at]?.startsWith("$ "));
  const stray = lines.slice(0, starts[0]).findIndex((line) => !/^[ \t]*(?:#|$)/.test(line));
  if (stray >= 0) {
    throw new TranscriptError(
      "this line of a console block follows no command, so nothing would check it: start a command with '$ ', or mark the block 'console ignore'",
      block.line + stray,
    );
  }
  return starts.map((start, index) => {
    const own = trimEnd(lines.slice(start, starts[index + 1]), /^[ \t]*$/);
    let height = 1;
    while (CONTINUATION.test(own[height] ?? "")) height++;
    const text = own
      .slice(0, height)
      .map((line) => `${line.slice(2)}\n`)
      .join("");
    const status = STATUS.exec(own.at(-1) ?? "")?.[1];
    const pattern = trimEnd(own.slice(height, status ? -1 : undefined), /^[ \t]*$/);
    return {
      block,
      line: block.line + start,
      text,
      height,
      wholeHeight: own.length,
      pattern,
      status: Number(status ?? 0),
    };
  });
}

function trimEnd(lines: readonly string[], blank: RegExp): string[] {
  return lines.slice(0, lines.findLastIndex((line) => !blank.test(line)) + 1);
}

/** Escapes what would be read as a command, a status, a line end or the end of the block, and what cannot be seen. */
function protect(
  line: string,
  { isFirst, isLast, endsOutput }: Readonly<Record<"isFirst" | "isLast" | "endsOutput", boolean>>,
  fence: string,
): string {
  const escape = (one: string): string => `[BYTE:${toHex(one.charCodeAt(0))}]`;
  const text = line.replace(/[\0-\x08\x0b-\x1f\x7f]/g, escape);
  const misread =
    text.startsWith("$ ") ||
    text.trimStart().startsWith(fence) ||
    (isFirst && CONTINUATION.test(text)) ||
    (isLast && /^[ \t]+$/.test(text)) ||
    (endsOutput && STATUS.test(text));
  return misread ? escape(text) + text.slice(1) : text;
}
